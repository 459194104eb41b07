//! On Windows the program has no console of its own, so that a double click opens only the window.

use crate::core::text::message::Message;

/// Borrows the console that the program was started from, if any. Streams that were redirected stay so.
#[cfg(windows)]
pub(crate) fn attach() {
    use windows_sys::Win32::Storage::FileSystem::{FILE_TYPE_UNKNOWN, GetFileType};
    use windows_sys::Win32::System::Console::{
        ATTACH_PARENT_PROCESS, AttachConsole, GetStdHandle, STD_ERROR_HANDLE, STD_INPUT_HANDLE, STD_OUTPUT_HANDLE,
        SetStdHandle,
    };

    // SAFETY: the calls take no pointers and accept null and invalid handles. No stream has been used yet.
    unsafe {
        let streams = [STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE].map(|name| (name, GetStdHandle(name)));
        let redirected = streams.map(|stream| (GetFileType(stream.1) != FILE_TYPE_UNKNOWN).then_some(stream));
        AttachConsole(ATTACH_PARENT_PROCESS);
        for (name, handle) in redirected.into_iter().flatten() {
            SetStdHandle(name, handle);
        }
    }
}

#[cfg(not(windows))]
pub fn attach() {}

/// Shows why the window did not open, to someone who started it from Explorer or Finder and so sees no stderr.
pub fn alert_if_absent(error: &Message) {
    if is_absent() {
        let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error).set_title("i3t");
        dialog.set_description(error.to_string()).show();
    }
}

fn is_absent() -> bool {
    cfg_select! {
        windows => std::os::windows::io::AsRawHandle::as_raw_handle(&std::io::stderr()).is_null(),
        // Finder has launchd start its programs.
        target_os = "macos" => std::os::unix::process::parent_id() == 1,
        _ => false,
    }
}
