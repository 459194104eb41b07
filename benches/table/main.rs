//! Runs `i3t bench` on every scene of `docs/performance.md` and prints that page's table.
//!
//! The argument is the `Data` folder of I3T 2.1, which has some of the scenes and the meshes that both programs drew.

mod bench;
mod scenes;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use self::bench::Bench;

const PROGRAM: &str = env!("CARGO_BIN_EXE_i3t");
/// In milliseconds.
const IMPORT_TARGET: f64 = 300.0;
/// In seconds.
const HOMEWORK_TARGET: f64 = 10.0;
const COURSE_SCENE: &str = "02_sceneGraph";
const ROBOT_ARM: &str = "arm";
const SHOWREEL: &str = "35-showreel";
/// Stands for the scene of I3T 2.1 with the worst figure.
const ANY_OF_COURSE: &str = "the slowest of I3T 2.1's";

/// The key in the report of `i3t bench`, its heading and its unit.
type Measure = (&'static str, &'static str, &'static str);

const START: Measure = ("first_frame_ms", "Start to first frame", "ms");
const MEMORY: Measure = ("peak_rss_mb", "Peak memory", "MB");
const REST: Measure = ("", "CPU while untouched", "%");
const FRAME: Measure = ("frame_ms", "Frame, Scene View redrawn", "ms");
const MOVING: Measure = ("moving_frame_ms", "Frame in motion, with drafts", "ms");
const PAN: Measure = ("workspace_frame_ms", "Frame, only the Workspace moves", "ms");
const OPEN: Measure = ("load_ms", "Open", "ms");
const EDIT: Measure = ("edit_ms", "One edit, all values updated", "ms");
const UNDO: Measure = ("undo_ms", "Undo of that edit", "ms");

/// The measure, the scene, the figure of I3T 2.1, and our target.
const ROWS: &[(Measure, &str, &str, Option<f64>)] = &[
    (START, "new", "1,600", Some(350.0)),
    (MEMORY, COURSE_SCENE, "458", Some(200.0)),
    (MEMORY, ROBOT_ARM, "", Some(220.0)),
    (MEMORY, "models-2000", "1,371", Some(260.0)),
    (MEMORY, "models-20000", "", None),
    (REST, COURSE_SCENE, "188", Some(1.0)),
    (FRAME, COURSE_SCENE, "221", Some(15.0)),
    (FRAME, "models-20", "356", Some(85.0)),
    (FRAME, "models-200", "809", Some(200.0)),
    (FRAME, "glass-200", "952", Some(240.0)),
    (FRAME, "models-2000", "4,149", Some(800.0)),
    (FRAME, "models-20000", "", None),
    (FRAME, "surfels-1000000", "", Some(500.0)),
    (FRAME, "splats-1000000", "", Some(500.0)),
    (FRAME, SHOWREEL, "", None),
    (MOVING, COURSE_SCENE, "", Some(16.0)),
    (MOVING, ANY_OF_COURSE, "", Some(20.0)),
    (MOVING, SHOWREEL, "", Some(40.0)),
    (PAN, COURSE_SCENE, "221", Some(22.0)),
    (PAN, "chain-10000", "134", Some(30.0)),
    (PAN, "chain-100000", "", None),
    (OPEN, "chain-1000", "106", Some(15.0)),
    (OPEN, "chain-10000", "6,582", Some(150.0)),
    (OPEN, "chain-100000", "", None),
    (OPEN, "models-2000", "1,791", Some(60.0)),
    (OPEN, "models-20000", "", None),
    (OPEN, "ladder-26", "26,009", Some(2.0)),
    (OPEN, "ladder-100", "over 60,000", Some(2.0)),
    (EDIT, "chain-10000", "3.8", Some(1.0)),
    (EDIT, "chain-100000", "", None),
    (EDIT, "ladder-26", "4,959", Some(0.05)),
    (UNDO, "chain-1000", "217", Some(1.0)),
    (UNDO, "chain-10000", "26,362", Some(5.0)),
    (UNDO, "chain-100000", "", None),
];

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    let data = std::env::args().skip(1).find(|argument| !argument.starts_with("--"));
    let data = PathBuf::from(data.ok_or("name the Data folder of I3T 2.1")?);
    let scratch = tempfile::tempdir()?;
    let mut bench = Bench::new(&data, scratch.path())?;
    println!("| Measure | Scene | I3T 2.1 | Target | i3t | |\n|---|---|--:|--:|--:|---|");
    for &((key, heading, unit), scene, original, target) in ROWS {
        let (scene, figure) = if key.is_empty() {
            (scene.to_owned(), percent_at_rest(&bench.file_of(scene)?, &data, scratch.path())?)
        } else if scene == ANY_OF_COURSE {
            let (worst, figure) = bench.worst_of_course(key)?;
            (format!("{worst}, {ANY_OF_COURSE}"), figure)
        } else {
            (scene.to_owned(), bench.figure(scene, key)?)
        };
        let decimals = [100.0, 1.0, 0.1].iter().filter(|&&bound| figure < bound).count();
        let verdict = target.map_or("", |target| if figure <= target { "met" } else { "**missed**" });
        let target = target.map(|target| target.to_string()).unwrap_or_default();
        println!("| {heading} ({unit}) | {scene} | {original} | {target} | {figure:.decimals$} | {verdict} |");
    }
    let figure = milliseconds_to_import(scratch.path())?;
    let verdict = if figure <= IMPORT_TARGET { "met" } else { "**missed**" };
    println!("| `i3t import`, start to exit (ms) | source-2000 |  | {IMPORT_TARGET} | {figure:.0} | {verdict} |");
    let figure = seconds_for_a_class(scratch.path())?;
    let verdict = if figure <= HOMEWORK_TARGET { "met" } else { "**missed**" };
    println!("| Assign and mark 13 tasks each (s) | 300 students |  | {HOMEWORK_TARGET} | {figure:.1} | {verdict} |");
    Ok(())
}

/// The median of five runs of the whole command on a source file of 2,000 lines.
fn milliseconds_to_import(folder: &Path) -> Outcome<f64> {
    let (source, scene) = (folder.join("source.cpp"), folder.join("source.scene"));
    std::fs::write(&source, scenes::source(2000))?;
    let mut times = Vec::new();
    for _ in 0..5 {
        let start = Instant::now();
        if !Command::new(PROGRAM).arg("import").args([&source, &scene]).output()?.status.success() {
            return Err("the source file was not imported".into());
        }
        times.push(start.elapsed());
    }
    times.sort();
    Ok(times[2].as_secs_f64() * 1000.0)
}

/// The share of one core that the window uses over five seconds, once it has started. Linux only.
fn percent_at_rest(scene: &Path, data: &Path, home: &Path) -> Outcome<f64> {
    const SECONDS: u64 = 5;
    let mut window = Command::new(PROGRAM).arg(scene).arg("--data").arg(data).env("XDG_CONFIG_HOME", home).spawn()?;
    // Fields 14 and 15 are the user and system time, in hundredths of a second.
    let ticks_after = |seconds| -> Outcome<f64> {
        std::thread::sleep(Duration::from_secs(seconds));
        let status = std::fs::read_to_string(format!("/proc/{}/stat", window.id()))?;
        Ok(status.split(' ').skip(13).take(2).map(str::parse::<f64>).sum::<Result<_, _>>()?)
    };
    let (before, after) = (ticks_after(3), ticks_after(SECONDS));
    window.kill()?;
    window.wait()?;
    Ok((after? - before?) / SECONDS as f64)
}

/// The time to assign the example sheet to 300 students, and to mark a solved file of each.
fn seconds_for_a_class(folder: &Path) -> Outcome<f64> {
    let run = |arguments: &str| -> Outcome<Vec<u8>> {
        let mut command = Command::new(PROGRAM);
        let output = command.args(arguments.split(' ')).current_dir(folder).stderr(Stdio::inherit()).output()?;
        if output.status.success() { Ok(output.stdout) } else { Err(format!("i3t {arguments} failed").into()) }
    };
    std::fs::write(folder.join("sheet.yaml"), run("assign --example")?)?;
    let ids: Vec<_> = (1..=300).map(|number| format!("student{number}")).collect();
    std::fs::write(folder.join("students.txt"), ids.join("\n"))?;
    // Solving is the students' part, and is not timed.
    run("assign sheet.yaml --students students.txt --out unused --solutions solved")?;

    let start = Instant::now();
    run("assign sheet.yaml --students students.txt --out homework")?;
    let table = String::from_utf8(run("check solved --sheet sheet.yaml --csv")?)?;
    let seconds = start.elapsed().as_secs_f64();
    if table.matches(",26,26,").count() == ids.len() { Ok(seconds) } else { Err("a solution lost points".into()) }
}
