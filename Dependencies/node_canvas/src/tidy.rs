//! Arranges nodes in columns that follow their wires.

use glam::Vec2;

use crate::Rect;

const GAP: Vec2 = Vec2::new(48.0, 20.0);

/// New top left corners for `nodes`, at which they overlap neither each other nor the `obstacles`.
///
/// Each of `links` names two nodes by index, the first of which belongs on the left. Nodes that are linked form a
/// group; the groups are set in rows, in the order in which they lay, starting at the old top left corner.
pub fn tidy(nodes: &[Rect], links: &[(usize, usize)], obstacles: &[Rect]) -> Vec<Vec2> {
    let Some(old_area) = Rect::around(nodes.iter().copied()) else { return Vec::new() };
    let graph = Graph::new(nodes.len(), links);
    let columns = graph.columns();
    let mut corners = vec![Vec2::ZERO; nodes.len()];
    let mut groups = graph.groups(nodes);
    let sizes: Vec<_> =
        groups.iter_mut().map(|group| arrange_group(group, &graph, &columns, nodes, &mut corners)).collect();

    let total_area: f32 = sizes.iter().map(|size| (*size + GAP).element_product()).sum();
    let row_width = (2.0 * total_area).sqrt();
    let mut cursor = Vec2::ZERO;
    let mut extent = Vec2::ZERO;
    for (group, size) in groups.iter().zip(sizes) {
        if cursor.x > 0.0 && cursor.x + size.x > row_width {
            cursor = Vec2::new(0.0, extent.y + GAP.y);
        }
        for &node in group.iter() {
            corners[node] += cursor;
        }
        extent = extent.max(cursor + size);
        cursor.x += size.x + GAP.x;
    }

    let mut area = Rect::at(old_area.min, extent);
    let mut obstacles = obstacles.to_vec();
    obstacles.sort_by(|a, b| a.min.y.total_cmp(&b.min.y));
    for obstacle in obstacles {
        if obstacle.overlaps(area) {
            area = area.moved(Vec2::Y * (obstacle.max.y + GAP.y - area.min.y));
        }
    }
    corners.into_iter().map(|corner| corner + area.min).collect()
}

/// Places one group with its corner at the origin, each node level with its sources if there is room. Returns its size.
fn arrange_group(group: &mut [usize], graph: &Graph, columns: &[usize], nodes: &[Rect], corners: &mut [Vec2]) -> Vec2 {
    group.sort_by_key(|&node| columns[node]);
    let mut x = 0.0;
    let mut size = Vec2::ZERO;
    for column in group.chunk_by(|&a, &b| columns[a] == columns[b]) {
        let level = |node: usize| {
            let placed = graph.sources[node].iter().filter(|&&source| columns[source] < columns[node]);
            placed.map(|&source| corners[source].y).reduce(f32::min).unwrap_or(0.0)
        };
        let mut column: Vec<_> = column.iter().map(|&node| (level(node), node)).collect();
        column.sort_by(|a, b| a.0.total_cmp(&b.0).then(nodes[a.1].min.y.total_cmp(&nodes[b.1].min.y)));
        let mut free_from = 0.0;
        for (level, node) in column {
            corners[node] = Vec2::new(x, level.max(free_from));
            size = size.max(corners[node] + nodes[node].size());
            free_from = corners[node].y + nodes[node].size().y + GAP.y;
        }
        x = size.x + GAP.x;
    }
    size
}

struct Graph {
    sources: Vec<Vec<usize>>,
    targets: Vec<Vec<usize>>,
}

impl Graph {
    fn new(count: usize, links: &[(usize, usize)]) -> Self {
        let mut graph = Self { sources: vec![Vec::new(); count], targets: vec![Vec::new(); count] };
        for &(source, target) in links.iter().filter(|(source, target)| source != target && *source.max(target) < count)
        {
            graph.sources[target].push(source);
            graph.targets[source].push(target);
        }
        graph
    }

    /// The column of each node: one to the right of its rightmost source. A node without sources goes just left of its
    /// leftmost target. A loop of links is cut at its first node.
    fn columns(&self) -> Vec<usize> {
        let count = self.sources.len();
        let mut waiting: Vec<_> = self.sources.iter().map(Vec::len).collect();
        let mut columns = vec![0; count];
        let mut is_done = vec![false; count];
        let mut ready: Vec<_> = (0..count).filter(|&node| waiting[node] == 0).collect();
        let mut unvisited = 0..count;
        while let Some(node) = ready.pop().or_else(|| unvisited.find(|&node| !is_done[node])) {
            is_done[node] = true;
            for &target in self.targets[node].iter().filter(|&&target| !is_done[target]) {
                columns[target] = columns[target].max(columns[node] + 1);
                waiting[target] -= 1;
                if waiting[target] == 0 {
                    ready.push(target);
                }
            }
        }
        for node in (0..count).filter(|&node| self.sources[node].is_empty()) {
            columns[node] = self.targets[node].iter().map(|&target| columns[target] - 1).min().unwrap_or(0);
        }
        columns
    }

    /// The connected groups, ordered by their topmost nodes.
    fn groups(&self, nodes: &[Rect]) -> Vec<Vec<usize>> {
        let mut order: Vec<_> = (0..nodes.len()).collect();
        order.sort_by(|&a, &b| {
            nodes[a].min.y.total_cmp(&nodes[b].min.y).then(nodes[a].min.x.total_cmp(&nodes[b].min.x))
        });
        let mut is_grouped = vec![false; nodes.len()];
        let mut groups = Vec::new();
        for first in order {
            let mut group = Vec::new();
            let mut pending = vec![first];
            while let Some(node) = pending.pop() {
                if !std::mem::replace(&mut is_grouped[node], true) {
                    group.push(node);
                    pending.extend(self.sources[node].iter().chain(&self.targets[node]));
                }
            }
            if !group.is_empty() {
                groups.push(group);
            }
        }
        groups
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tidied_nodes_never_overlap_and_wires_run_rightwards() {
        let mut random = fastrand::Rng::with_seed(5);
        for round in 0..300 {
            let count = random.usize(1..25);
            let mut rect = |_| {
                Rect::new(
                    random.f32() * 500.0,
                    random.f32() * 500.0,
                    50.0 + random.f32() * 400.0,
                    27.0 + random.f32() * 200.0,
                )
            };
            let (nodes, obstacles): (Vec<_>, Vec<_>) =
                ((0..count).map(&mut rect).collect(), (0..round % 4).map(&mut rect).collect());
            let has_loops = round % 2 == 0;
            let links = (0..count).map(|_| (random.usize(..count), random.usize(..count)));
            let links: Vec<_> = links.filter(|(source, target)| has_loops || source < target).collect();

            let corners = tidy(&nodes, &links, &obstacles);
            let placed: Vec<_> =
                nodes.iter().zip(corners).map(|(node, corner)| Rect::at(corner, node.size())).collect();
            for (index, rect) in placed.iter().enumerate() {
                assert!(placed[..index].iter().chain(&obstacles).all(|other| !rect.overlaps(*other)));
            }
            assert!(has_loops || links.iter().all(|&(source, target)| placed[source].max.x < placed[target].min.x));
        }
    }
}
