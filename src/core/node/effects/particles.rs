//! The Emitter's particles. Each flight is solved in closed form, so a moment needs none of those before it.

use std::f64::consts::TAU;

use glam::{DVec3, Mat4, Vec3};

/// A faster stream is thinned to this many at a time.
pub(crate) const MAX_PARTICLES: f64 = 20_000.0;
/// So many Emitters of one scene show particles.
pub(crate) const MAX_EMITTERS: usize = 100;
/// Beyond this many seconds from zero nothing is emitted.
pub(crate) const MAX_TIME: f64 = 1e9;
/// A particle shrinks away over this last share of its life.
const FADING_SHARE: f64 = 0.2;

/// Lengths are in units and times in seconds. All are finite, and none but `gravity` and `ground` is negative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Emitter {
    pub seed: u32,
    /// Particles in a second.
    pub rate: f64,
    pub lifetime: f64,
    pub speed: f64,
    /// The largest angle between a particle's start and the emitter's +Y, in radians.
    pub spread: f64,
    /// The acceleration along −Y.
    pub gravity: f64,
    /// The share of its speed towards the ground that a particle keeps, up to 1.
    pub bounce: f64,
    /// The ground's height.
    pub ground: f64,
    pub radius: f64,
    /// With a period the stream has always run and repeats itself. With 0 it starts at time 0.
    pub period: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Particle {
    pub position: Vec3,
    pub radius: f32,
    /// The share of its life that has passed.
    pub age: f32,
    /// Its own random number from 0 to 1.
    pub lot: f32,
}

impl Emitter {
    /// Those alive at `time`, oldest first. `pose` gives the emitter's matrix at a particle's birth.
    pub fn particles(&self, time: f64, pose: impl Fn(f64) -> Mat4) -> Vec<Particle> {
        let mut rate = self.rate.min(MAX_PARTICLES / self.lifetime);
        if !(time.abs() <= MAX_TIME && rate > 0.0 && self.lifetime > 0.0) {
            return Vec::new();
        }
        let in_period = (self.period > 0.0).then(|| (rate * self.period).floor().max(1.0));
        rate = in_period.map_or(rate, |count| count / self.period);
        let last = (time * rate).floor() as i64;
        let first = ((time - self.lifetime) * rate).ceil() as i64;
        let first = first.max(last + 1 - MAX_PARTICLES as i64).max(if in_period.is_some() { i64::MIN } else { 0 });
        let born = (first..=last).filter_map(|index| {
            let birth = index as f64 / rate;
            let number = in_period.map_or(index, |count| index.rem_euclid(count as i64));
            self.particle(number, (time - birth).max(0.0), pose(birth))
        });
        born.collect()
    }

    fn particle(&self, number: i64, age: f64, pose: Mat4) -> Option<Particle> {
        let [lean, turn, pace, lot] = random_shares(self.seed, number);
        let cosine = 1.0 - lean * (1.0 - self.spread.cos());
        let (sine, (across, along)) = ((1.0 - cosine * cosine).max(0.0).sqrt(), (TAU * turn).sin_cos());
        let velocity = DVec3::new(sine * along, cosine, sine * across) * self.speed * (0.8 + 0.2 * pace);

        let pose = pose.as_dmat4();
        let (start, pushed) = (pose.project_point3(DVec3::ZERO), pose * velocity.extend(0.0));
        let velocity = (pushed.truncate() - start * pushed.w) / pose.w_axis.w;
        let radius = self.radius * ((1.0 - age / self.lifetime) / FADING_SHARE).clamp(0.0, 1.0);
        let (height, slid) = self.flight(start.y - self.ground, velocity.y, age);
        // It lies on the ground, not in it.
        let position = (start + velocity * slid).with_y(self.ground + height + radius).as_vec3();
        let particle = Particle { position, radius: radius as f32, age: (age / self.lifetime) as f32, lot: lot as f32 };
        (position.is_finite() && particle.radius.is_normal()).then_some(particle)
    }

    /// The height above the ground after `age` seconds, and for how many seconds' worth of its first speed the particle
    /// has moved sideways. The ground stops only what comes from above.
    fn flight(&self, height: f64, rise: f64, age: f64) -> (f64, f64) {
        let (gravity, bounce) = (self.gravity, self.bounce);
        let arc = |rise: f64, seconds: f64| (rise - gravity * seconds / 2.0) * seconds;
        let impact = (rise * rise + 2.0 * gravity * height).sqrt();
        // Two forms of one root, each exact where the other cancels. It is NaN if the ground is never reached.
        let landing = if rise < 0.0 { 2.0 * height / (impact - rise) } else { (rise + impact) / gravity };
        if !(landing >= 0.0 && age > landing && (gravity > 0.0 || rise < 0.0)) {
            return (height + arc(rise, age), age);
        }
        // Each bounce takes this share off the sideways speed, less than off the upward one.
        let grip = (1.0 + bounce) / 2.0;
        let (since, rebound) = (age - landing, impact * bounce);
        if gravity <= 0.0 {
            return (arc(rebound, since), landing + grip * since);
        }
        // The hops last first_hop, first_hop · bounce, first_hop · bounce², and so on.
        let first_hop = 2.0 * rebound / gravity;
        let series =
            |ratio: f64, terms: f64| if ratio < 1.0 { (1.0 - ratio.powf(terms)) / (1.0 - ratio) } else { terms };
        let left = 1.0 - since / first_hop * (1.0 - bounce);
        if first_hop <= 0.0 || left <= 0.0 {
            let slid = if first_hop > 0.0 { grip * first_hop / (1.0 - grip * bounce) } else { 0.0 };
            return (0.0, landing + slid);
        }
        let hops = if bounce < 1.0 { left.ln() / bounce.ln() } else { since / first_hop }.floor();
        let in_hop = since - first_hop * series(bounce, hops);
        let slid = grip * (first_hop * series(grip * bounce, hops) + grip.powf(hops) * in_hop);
        (arc(rebound * bounce.powf(hops), in_hop).max(0.0), landing + slid)
    }
}

/// Four numbers from 0 to 1, by SplitMix64. It is written out because saved scenes depend on these very numbers.
fn random_shares(seed: u32, number: i64) -> [f64; 4] {
    let mix = |mut bits: u64| {
        bits = (bits ^ bits >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        bits ^ bits >> 31
    };
    let start = mix(u64::from(seed) + 1).wrapping_add(number.cast_unsigned().wrapping_mul(4));
    [0, 1, 2, 3]
        .map(|draw| (mix(start.wrapping_add(draw).wrapping_mul(0x9E37_79B9_7F4A_7C15)) >> 11) as f64 / 2f64.powi(53))
}

#[cfg(test)]
mod tests {
    use super::*;

    const FOUNTAIN: Emitter = Emitter {
        seed: 1,
        rate: 50.0,
        lifetime: 4.0,
        speed: 6.0,
        spread: 0.5,
        gravity: 9.81,
        bounce: 0.6,
        ground: 0.0,
        radius: 0.05,
        period: 0.0,
    };

    fn at(emitter: Emitter, time: f64) -> Vec<Particle> {
        emitter.particles(time, |_| Mat4::IDENTITY)
    }

    #[test]
    fn the_closed_form_agrees_with_small_steps() {
        const STEP: f64 = 2e-5;
        let cases = [(9.81, 0.6, 1.0, 3.0), (9.81, 1.0, 0.0, 2.0), (4.0, 0.0, 2.0, -1.0), (9.81, 0.5, -0.5, 5.0)];
        let odd_cases = [(9.81, 0.5, -2.0, 1.0), (0.0, 0.5, 1.0, -2.0), (-1.0, 0.8, 1.0, -3.0), (-1.0, 0.8, 1.0, 1.0)];
        for (gravity, bounce, start, rise) in cases.into_iter().chain(odd_cases) {
            let (mut height, mut upwards, mut slid, mut sideways) = (start, rise, 0.0, 1.0);
            for step in 1..=150_000 {
                let before = height;
                height += (upwards - gravity * STEP / 2.0) * STEP;
                upwards -= gravity * STEP;
                slid += sideways * STEP;
                if before >= 0.0 && height < 0.0 {
                    height = 0.0;
                    upwards = -upwards * bounce;
                    sideways = sideways * (1.0 + bounce) / 2.0;
                }
                if step % 10_000 == 0 {
                    let solved = Emitter { gravity, bounce, ..FOUNTAIN }.flight(start, rise, f64::from(step) * STEP);
                    assert!((solved.0 - height).abs() + (solved.1 - slid).abs() < 5e-3, "{gravity} {bounce} {step}");
                }
            }
        }
    }

    #[test]
    fn the_stream_starts_at_zero_keeps_above_the_ground_and_follows_its_seed() {
        assert_eq!([-1.0, 0.0, 1.01, 10.01].map(|time| at(FOUNTAIN, time).len()), [0, 1, 51, 200]);
        assert!(at(FOUNTAIN, 7.0).iter().all(|particle| particle.position.y >= particle.radius));
        assert_ne!(at(FOUNTAIN, 2.0), at(Emitter { seed: 2, ..FOUNTAIN }, 2.0));
    }

    #[test]
    fn a_stream_with_a_period_repeats() {
        let [now, later] = [0.25, 2.75].map(|time| at(Emitter { period: 2.5, ..FOUNTAIN }, time));
        assert_eq!((now.len(), later.len()), (200, 200));
        assert!(now.iter().zip(&later).all(|(a, b)| a.position.abs_diff_eq(b.position, 1e-4) && a.lot == b.lot));
    }

    #[test]
    fn odd_numbers_give_few_particles_and_only_finite_ones() {
        for time in [f64::NAN, f64::INFINITY, -1e30] {
            assert_eq!(at(FOUNTAIN, time), []);
        }
        assert_eq!(FOUNTAIN.particles(2.0, |_| Mat4::ZERO), []);
        let flood = Emitter { rate: 1e6, period: 1e-9, ..FOUNTAIN };
        assert!(at(flood, 1e8).len() <= MAX_PARTICLES as usize);
    }
}
