//! Finds or generates a scene by its name, and gives the figures that `i3t bench` reports on it.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::{Outcome, PROGRAM, scenes};

/// Each figure is the median of this many runs, since the speed of a shared machine drifts.
const RUNS: usize = 5;
/// Its frames take over a second.
const LARGEST_SCENE: &str = "models-20000";

pub struct Bench<'a> {
    data: &'a Path,
    scratch: &'a Path,
    /// The scenes of I3T 2.1, by the stems of their files.
    course: BTreeMap<String, PathBuf>,
    reports: HashMap<String, Vec<Value>>,
}

impl<'a> Bench<'a> {
    pub fn new(data: &'a Path, scratch: &'a Path) -> Outcome<Self> {
        let mut course = BTreeMap::new();
        let pattern = format!("{}/Scenes/**/*.scene", glob::Pattern::escape(&data.to_string_lossy()));
        for file in glob::glob(&pattern)? {
            let file = file?;
            course.insert(file.file_stem().unwrap_or_default().to_string_lossy().into_owned(), file);
        }
        Ok(Self { data, scratch, course, reports: HashMap::new() })
    }

    /// A scene of I3T 2.1, or one of our examples.
    pub fn file_of(&self, scene: &str) -> Outcome<PathBuf> {
        let example = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("scenes/{scene}.scene"));
        let file = self.course.get(scene).cloned().unwrap_or(example);
        if file.exists() { Ok(file) } else { Err(format!("there is no scene {scene}").into()) }
    }

    pub fn figure(&mut self, scene: &str, key: &str) -> Outcome<f64> {
        if !self.reports.contains_key(scene) {
            self.reports.insert(scene.to_owned(), self.run(scene)?);
        }
        let mut figures = Vec::new();
        for report in &self.reports[scene] {
            figures.push(report[key].as_f64().ok_or("the report lacks a figure")?);
        }
        figures.sort_by(f64::total_cmp);
        Ok(figures[figures.len() / 2])
    }

    /// The scene of I3T 2.1 with the highest figure, and that figure.
    pub fn worst_of_course(&mut self, key: &str) -> Outcome<(String, f64)> {
        let mut worst = (String::new(), 0.0);
        for scene in self.course.clone().into_keys() {
            let figure = self.figure(&scene, key)?;
            if figure > worst.1 {
                worst = (scene, figure);
            }
        }
        Ok(worst)
    }

    fn run(&self, scene: &str) -> Outcome<Vec<Value>> {
        let mut command = Command::new(PROGRAM);
        command.arg("bench").arg("--data").arg(self.data).stderr(Stdio::inherit());
        if let Some(document) = scenes::generate(scene) {
            let path = self.scratch.join(format!("{scene}.scene"));
            i3t::core::file::save(&document, &path)?;
            command.arg(path);
            if scene != "new" {
                command.args(["--edit", "1"]);
            }
        } else {
            command.arg(self.file_of(scene)?);
        }
        let mut runs = RUNS;
        if scene == LARGEST_SCENE {
            command.args(["--frames", "5"]);
            runs = 1;
        }
        let mut reports = Vec::new();
        for _ in 0..runs {
            reports.push(serde_json::from_slice(&command.output()?.stdout)?);
        }
        Ok(reports)
    }
}
