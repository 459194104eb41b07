//! The preferences file. Only what the user changed is written, into the file as it then is, so keys and values of
//! other releases stay, and so do the choices made in another running copy.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value};

use super::{Preferences, takeover};
use crate::core::text::message::{Message, phrase};
use crate::gui::user_files::{self, Folders};
use crate::message;

const FILE_NAME: &str = "preferences.json";
const FORMAT_VERSION: u32 = 1;

pub struct PreferenceStore {
    file: Option<PathBuf>,
    saved: Preferences,
}

impl PreferenceStore {
    /// What cannot be used gives way to its default, with a note.
    pub fn load(folders: &Folders, notes: &mut Vec<Message>) -> (Self, Preferences) {
        let file = folders.user.as_ref().map(|folder| folder.join(FILE_NAME));
        let stored = file.as_deref().map(|file| read_or_set_aside(file, notes)).unwrap_or_default();
        let (saved, unusable) = interpret([&stored]);
        notes.extend(unusable.iter().map(|key| message!("The preference {} has a value that cannot be used", key)));

        let inherited = if saved.took_over_i3t { None } else { folders.data.as_deref().and_then(takeover::read) };
        let mut preferences = inherited.map_or_else(|| saved.clone(), |inherited| interpret([&inherited, &stored]).0);
        preferences.recent_files.retain(|path| path.exists());
        (Self { file, saved }, preferences)
    }

    /// Returns what went wrong, once for each change.
    pub fn save_if_changed(&mut self, preferences: &Preferences) -> Vec<Message> {
        let mut notes = Vec::new();
        if let Some(file) = &self.file
            && *preferences != self.saved
        {
            let before = std::mem::replace(&mut self.saved, preferences.clone());
            let mut stored = read_or_set_aside(file, &mut notes);
            stored.entry("formatVersion").or_insert(FORMAT_VERSION.into());
            let mut stored = Value::Object(stored);
            apply_changes(&mut stored, &as_json(&before), &as_json(preferences));
            notes.extend(user_files::write(file, &format!("{stored:#}\n")).err());
        }
        notes
    }
}

pub(super) fn read_object(path: &Path) -> Result<Map<String, Value>, Message> {
    match serde_json::from_str(&user_files::read(path)?).map_err(Message::verbatim)? {
        Value::Object(object) => Ok(object),
        _ => Err(phrase("it holds no settings").into()),
    }
}

fn read_or_set_aside(file: &Path, notes: &mut Vec<Message>) -> Map<String, Value> {
    let read = file.exists().then(|| read_object(file).map_err(|cause| notes.push(user_files::set_aside(file, cause))));
    read.and_then(Result::ok).unwrap_or_default()
}

/// Converts through JSON text, since a direct conversion would write the `f32` 0.1 as 0.10000000149.
fn as_json(preferences: &Preferences) -> Value {
    serde_json::to_string(preferences).and_then(|text| serde_json::from_str(&text)).unwrap_or_default()
}

/// Lays each object over the defaults. Also returns the keys whose values did not fit.
fn interpret<const N: usize>(layers: [&Map<String, Value>; N]) -> (Preferences, Vec<String>) {
    let (mut accepted, mut unusable) = (as_json(&Preferences::default()), Vec::new());
    for layer in layers {
        adopt(&mut accepted, "", layer, &mut unusable);
    }
    (serde_json::from_value(accepted).unwrap_or_default(), unusable)
}

/// Takes over the values of the object at `pointer` one at a time, as long as the whole stays readable.
fn adopt(accepted: &mut Value, pointer: &str, given: &Map<String, Value>, unusable: &mut Vec<String>) {
    for (key, value) in given.iter().filter(|(key, _)| !key.contains('/')) {
        let pointer = format!("{pointer}/{key}");
        match (accepted.pointer(&pointer), value) {
            (None, _) => {}
            (Some(Value::Object(known)), Value::Object(inner)) if !known.is_empty() => {
                adopt(accepted, &pointer, inner, unusable);
            }
            (Some(_), _) => {
                let mut trial = accepted.clone();
                if let Some(place) = trial.pointer_mut(&pointer) {
                    *place = with_whole_numbers(value);
                }
                if !is_beyond_f32(value) && serde_json::from_value::<Preferences>(trial.clone()).is_ok() {
                    *accepted = trial;
                } else {
                    unusable.push(pointer[1..].replace('/', "."));
                }
            }
        }
    }
}

/// Turns numbers such as 60.0 into 60, so that they can be read into an integer field.
fn with_whole_numbers(value: &Value) -> Value {
    let whole = value.as_f64().filter(|number| number.fract() == 0.0 && number.abs() < 1e9);
    whole.map_or_else(|| value.clone(), |number| (number as i64).into())
}

fn is_beyond_f32(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.iter().any(is_beyond_f32),
        _ => value.as_f64().is_some_and(|number| (number as f32).is_infinite()),
    }
}

fn apply_changes(stored: &mut Value, before: &Value, after: &Value) {
    let (Value::Object(before), Value::Object(after)) = (before, after) else {
        *stored = after.clone();
        return;
    };
    if !stored.is_object() {
        *stored = Map::new().into();
    }
    for (key, value) in after.iter().filter(|(key, value)| before.get(*key) != Some(value)) {
        apply_changes(&mut stored[key], before.get(key).unwrap_or(&Value::Null), value);
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn with_file(text: &str) -> (tempfile::TempDir, Folders, PathBuf) {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join(FILE_NAME);
        fs::write(&file, text).unwrap();
        let folders = Folders { data: None, user: Some(folder.path().into()) };
        (folder, folders, file)
    }

    #[test]
    fn a_bad_value_costs_only_itself_and_foreign_keys_survive_a_save() {
        let text = r#"{"language": "de", "uiScale": 2, "later": [1], "frameLimit": 30.0,
            "workspace": {"showGrid": "no", "gridDots": false, "snap": 5}}"#;
        let (_folder, folders, file) = with_file(text);
        let mut notes = Vec::new();
        let (mut store, mut preferences) = PreferenceStore::load(&folders, &mut notes);
        assert_eq!((preferences.language, preferences.ui_scale, preferences.frame_limit), (None, Some(2.0), 30.0));
        assert!(preferences.workspace.show_grid && !preferences.workspace.grid_dots);
        assert!(notes.len() == 2 && notes[1].to_string().contains("workspace.showGrid"), "{notes:?}");

        preferences.workspace.angles_in_degrees = true;
        assert_eq!(store.save_if_changed(&preferences), []);
        let saved = Value::Object(read_object(&file).unwrap());
        assert_eq!((&saved["language"], &saved["later"][0]), (&"de".into(), &1.into()));
        assert_eq!((&saved["workspace"]["snap"], &saved["formatVersion"]), (&5.into(), &1.into()));
        assert_eq!(saved["workspace"]["anglesInDegrees"], true);
    }

    #[test]
    fn a_broken_file_is_set_aside() {
        let (_folder, folders, file) = with_file("{\"uiScale\": ");
        let mut notes = Vec::new();
        assert_eq!(PreferenceStore::load(&folders, &mut notes).1, Preferences::default());
        assert_eq!(notes.len(), 1);
        assert_eq!(fs::read_to_string(file.with_added_extension("broken1")).unwrap(), "{\"uiScale\": ");
    }

    #[test]
    fn two_running_copies_keep_each_others_choices() {
        let (_folder, folders, _) = with_file("{}");
        let load = || PreferenceStore::load(&folders, &mut Vec::new());
        let ((mut first_store, first), (mut second_store, second)) = (load(), load());
        first_store.save_if_changed(&Preferences { ui_scale: Some(1.5), ..first });
        second_store.save_if_changed(&Preferences { vsync: false, ..second });
        assert_eq!((load().1.ui_scale, load().1.vsync), (Some(1.5), false));
    }

    #[test]
    fn mutated_files_give_preferences_that_read_back_the_same() {
        let text = format!("{:#}", as_json(&Preferences { ui_scale: Some(1.5), ..Preferences::default() }));
        let mut random = fastrand::Rng::with_seed(1);
        let objects =
            (0..1500).filter_map(|_| serde_json::from_str(&crate::gui::mutation::mutated(&text, &mut random)).ok());
        let read: Vec<_> = objects.map(|object| interpret([&object]).0).collect();
        assert!(read.len() > 100);
        for preferences in read {
            assert!((1.0..=4.0).contains(&preferences.ui_scale(1.0)));
            assert_eq!(serde_json::from_value::<Preferences>(as_json(&preferences)).unwrap(), preferences);
        }
    }
}
