//! Bounds the importing process. A file that asks for absurd amounts of memory then fails, and does not drive the
//! computer into swapping. Where a limit cannot be set, the import goes ahead without it.

const MAX_MEMORY_BYTES: u64 = 4 << 30;

#[cfg(unix)]
pub fn apply() {
    for (resource, limit) in [(libc::RLIMIT_DATA, MAX_MEMORY_BYTES), (libc::RLIMIT_CORE, 0)] {
        let limit = libc::rlim_t::try_from(limit).unwrap_or(libc::rlim_t::MAX);
        // SAFETY: the call only reads the structure.
        unsafe { libc::setrlimit(resource, &libc::rlimit { rlim_cur: limit, rlim_max: limit }) };
    }
}

/// Also keeps a crash from opening a dialog, on which the import would wait.
#[cfg(windows)]
pub fn apply() {
    use windows_sys::Win32::System::JobObjects::{
        AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION,
        JOB_OBJECT_LIMIT_PROCESS_MEMORY, JOBOBJECT_EXTENDED_LIMIT_INFORMATION, JobObjectExtendedLimitInformation,
        SetInformationJobObject,
    };
    use windows_sys::Win32::System::Threading::GetCurrentProcess;

    const ERRORS_TO_STDERR: i32 = 1;
    unsafe extern "C" {
        safe fn _set_error_mode(mode: i32) -> i32;
    }
    _set_error_mode(ERRORS_TO_STDERR);

    let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_PROCESS_MEMORY | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    limits.ProcessMemoryLimit = usize::try_from(MAX_MEMORY_BYTES).unwrap_or(usize::MAX);
    let size = size_of_val(&limits) as u32;
    // SAFETY: the calls only read the structure, and refuse a null job. The job's handle lasts as long as the process.
    unsafe {
        let job = CreateJobObjectW(std::ptr::null(), std::ptr::null());
        SetInformationJobObject(job, JobObjectExtendedLimitInformation, (&raw const limits).cast(), size);
        AssignProcessToJobObject(job, GetCurrentProcess());
    }
}
