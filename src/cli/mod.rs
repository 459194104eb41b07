//! The command line. `docs/command-line.md` describes it.

mod assign;
mod bench;
mod check;
mod console;
mod data_folder;
mod diagnose;
mod doctor;
mod eval;
mod export;
mod header;
mod import;
mod keep_inputs;
mod peak_memory;
mod render;
mod run;
mod track;
mod window;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};

use crate::core::document::Document;
use crate::core::file;
use crate::core::text::message::Message;
use crate::nested_message;

const EXAMPLES: &str = "\
Examples:
  i3t homework.scene                        open a scene in the window
  i3t eval homework.scene --time 2          print all values after two seconds of animation
  i3t convert old.scene new/copy.scene      save a copy, with its imported models
  i3t import render.cpp mine.scene          make a scene of your own GLM code
  i3t run build.lua --save built.scene      make a scene with a script
  i3t export homework.scene page.html       make a web page; also .png, .gif, .glb and code
  i3t render homework.scene view.png --size 1920x1080
  i3t assign sheet.yaml --students class.csv --out homeworks
  i3t check homeworks --against solution.scene --csv

Exit status: 0 done (perhaps with warnings), 1 failed, 2 wrong usage.";

/// An interactive tool for teaching 3D transformations.
#[derive(Parser)]
#[command(name = "i3t", version, after_help = EXAMPLES)]
struct Arguments {
    /// A scene to open in the window
    scene: Option<PathBuf>,
    /// An I3T `Data` folder, whose models and themes win over the built-in ones
    #[arg(long, global = true, value_name = "DIR")]
    data: Option<PathBuf>,
    /// Open a scene that is cut off, with the nodes that come before the cut
    #[arg(long, global = true)]
    recover: bool,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Print every node's values as JSON
    Eval {
        scene: PathBuf,
        #[command(flatten)]
        moment: Moment,
        #[command(flatten)]
        track: track::TrackOptions,
    },
    /// Open a scene and save it under another name, imported models included
    Convert { scene: PathBuf, out: PathBuf },
    /// Build a scene from C++ with GLM, or from a matrix as text
    Import(import::Import),
    /// Write a scene in another format, chosen by the extension
    Export(export::Export),
    /// Write a different homework for each student, from a task sheet
    Assign(assign::Assign),
    /// Tell whether scenes have the same models and cameras as a reference; status 1 if any differs
    Check(check::Check),
    /// Draw a scene's first Scene View, one of its Screens, or a model file into a PNG file
    Render(render::Render),
    /// Say what is wrong with a scene or with C++ code; status 1 if anything is
    Diagnose(diagnose::Diagnose),
    /// Write i3t_link.h, the C++ header with which the window follows your running program
    Header {
        /// The file, or its folder. Without it the header is printed
        out: Option<PathBuf>,
    },
    /// Try the graphics driver, and print a report for a bug report; status 1 if a picture is wrong
    Doctor,
    /// Time the window on a scene and print the results as JSON
    Bench(bench::Bench),
    /// Run a Lua script and print its console
    Run(run::RunOptions),
}

/// The point in a scene's animation that a subcommand looks at.
#[derive(Args)]
struct Moment {
    /// Let running cycles and timers run this long first, at 60 frames a second
    #[arg(long, value_name = "SECONDS", default_value_t = 0.0, value_parser = parse_seconds)]
    time: f64,
}

impl Moment {
    const MAX_SECONDS: f64 = 86_400.0;
    const FRAMES_PER_SECOND: f64 = 60.0;
}

fn parse_seconds(text: &str) -> Result<f64, String> {
    let seconds = text.replace(',', ".").parse().ok().filter(|seconds| (0.0..=Moment::MAX_SECONDS).contains(seconds));
    seconds.ok_or_else(|| format!("expected a number of seconds from 0 to {}", Moment::MAX_SECONDS))
}

pub fn main() -> ExitCode {
    file::atomic::survive_file_size_limit();
    console::attach();
    if let Some(folder) = user_folder() {
        file::fault_log::keep_in(&folder);
    }
    let arguments = Arguments::parse();
    if arguments.scene.is_some() && arguments.command.is_some() {
        report("i3t: put the subcommand before the scene; see `i3t --help`");
        return ExitCode::from(2);
    }
    match run(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            report(format_args!("i3t: {error}"));
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: Arguments) -> Result<(), Message> {
    let start = std::time::Instant::now();
    let data_folder = data_folder::choose(arguments.data)?;
    let open = |path: &Path| open(path, arguments.recover);
    let open_at = |path: &Path, seconds: f64| {
        let mut document = open(path)?;
        run::play_scene(&mut document, path, data_folder.as_deref(), seconds).map(|()| document)
    };
    match arguments.command {
        Some(Command::Eval { scene, moment, track }) => {
            let document = open_at(&scene, moment.time)?;
            print(&eval::report(&document, track.replay(&document, &scene)?.as_ref()))
        }
        Some(Command::Convert { scene, out }) => convert(&open_at(&scene, 0.0)?, &out),
        Some(Command::Import(import)) => import.run(),
        Some(Command::Export(export)) => export.run(data_folder.clone(), open_at),
        Some(Command::Assign(assign)) => assign.run(data_folder.as_deref()),
        Some(Command::Check(check)) => check.run(data_folder.as_deref(), arguments.recover),
        Some(Command::Render(render)) => render.run(data_folder.clone(), open_at),
        Some(Command::Diagnose(diagnose)) => diagnose.run(|path| open_at(path, 0.0)),
        Some(Command::Doctor) => doctor::run(),
        Some(Command::Header { out }) => header::run(out),
        Some(Command::Run(options)) => run::run(&options, data_folder.as_deref(), open),
        Some(Command::Bench(bench)) => print(&bench.run(data_folder, start)?),
        None => window::run(arguments.scene, data_folder).inspect_err(console::alert_if_absent),
    }
}

/// Where the preferences and the user's other files are.
fn user_folder() -> Option<PathBuf> {
    directories::ProjectDirs::from("", "", "i3t").map(|folders| folders.config_dir().to_owned())
}

fn convert(document: &Document, out: &Path) -> Result<(), Message> {
    save(document, out)?;
    if let Some(summary) = file::compatibility::summary(document) {
        warn(out, summary);
    }
    Ok(())
}

/// Opens a scene and prints its warnings.
fn open(path: &Path, recover: bool) -> Result<Document, Message> {
    let loaded = load(path, recover)?;
    for warning in &loaded.warnings {
        warn(path, warning);
    }
    Ok(loaded.document)
}

/// Saves a scene and tells of the imported models that it could not store.
fn save(document: &Document, out: &Path) -> Result<(), Message> {
    keep_inputs::keep_imports(out, document)?;
    file::save(document, out)?;
    if let Some(warning) = file::imports::warning_of_unstored(document.imports()) {
        warn(out, warning);
    }
    Ok(())
}

fn load(path: &Path, recover: bool) -> Result<file::Loaded, Message> {
    // A pipe cannot be read a second time.
    file::open(path).or_else(|error| match path.is_file().then(|| file::recover(path)).flatten() {
        Some(recovered) if recover => Ok(recovered),
        Some(_) => Err(nested_message!("{}. Add --recover to open the nodes before the cut", error)),
        None => Err(error),
    })
}

fn warn(path: &Path, warning: impl std::fmt::Display) {
    report(format_args!("i3t: warning: {}: {warning}", path.display()));
}

/// Unlike `eprintln!`, this survives a closed stderr.
fn report(line: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

/// A reader that stops early, as `head` does, is no error.
fn print(text: &str) -> Result<(), Message> {
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(Message::from(error).about("Cannot print")),
        _ => Ok(()),
    }
}
