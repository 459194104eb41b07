//! Files opened from Finder. macOS sends them to the application's delegate, and GLFW's does not listen.

use std::ffi::{CStr, CString, OsStr, c_char};
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;
use std::sync::Mutex;

use objc2::runtime::{AnyClass, AnyObject, Bool, Sel};
use objc2::{Encode, ffi, msg_send, sel};

/// Global, since a method added to another's class has no other place for its data.
static OPENED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

type OpenFile = extern "C" fn(&AnyObject, Sel, &AnyObject, &AnyObject) -> Bool;

/// Call this before GLFW starts, since the file that launched the program arrives meanwhile.
pub(crate) fn listen() {
    let Some(class) = AnyClass::get("GLFWApplicationDelegate") else { return };
    let Ok(signature) = CString::new(format!("{}@:@@", Bool::ENCODING)) else { return };
    // SAFETY: the function has the signature that is given, which is the one AppKit expects of this selector.
    unsafe {
        let method = std::mem::transmute::<OpenFile, unsafe extern "C" fn()>(open_file);
        let class = std::ptr::from_ref(class).cast_mut().cast();
        ffi::class_addMethod(class, sel!(application:openFile:).as_ptr(), Some(method), signature.as_ptr());
    }
}

/// Call this once GLFW has started. AppKit reports the words of a command line as files too.
pub(crate) fn forget_arguments() {
    if std::env::args_os().len() > 1 {
        take_opened();
    }
}

/// The files that have come since the last call.
pub(crate) fn take_opened() -> Option<Vec<PathBuf>> {
    OPENED.lock().ok().map(|mut paths| std::mem::take(&mut *paths)).filter(|paths| !paths.is_empty())
}

extern "C" fn open_file(_delegate: &AnyObject, _selector: Sel, _application: &AnyObject, name: &AnyObject) -> Bool {
    // SAFETY: the name is an NSString, which gives null or a terminated string that outlasts this call.
    let name = unsafe {
        let start: *const c_char = msg_send![name, UTF8String];
        (!start.is_null()).then(|| CStr::from_ptr(start))
    };
    if let (Some(name), Ok(mut paths)) = (name, OPENED.lock()) {
        paths.push(OsStr::from_bytes(name.to_bytes()).into());
    }
    // SAFETY: it ends a wait for events, and does nothing while GLFW is still starting.
    unsafe { glfw::ffi::glfwPostEmptyEvent() };
    Bool::YES
}
