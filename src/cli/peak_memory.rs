//! The most memory that this process has had resident.

/// `None` on systems other than Linux and Windows.
pub fn megabytes() -> Option<f64> {
    kilobytes().map(|kilobytes| (kilobytes / 102.4).round() / 10.0)
}

#[cfg(not(windows))]
fn kilobytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse().ok())
}

#[cfg(windows)]
fn kilobytes() -> Option<f64> {
    use windows_sys::Win32::System::ProcessStatus::{K32GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
    use windows_sys::Win32::System::Threading::GetCurrentProcess;

    let (mut counters, size) = (PROCESS_MEMORY_COUNTERS::default(), size_of::<PROCESS_MEMORY_COUNTERS>() as u32);
    // SAFETY: the call writes no more than `size` bytes.
    let is_known = unsafe { K32GetProcessMemoryInfo(GetCurrentProcess(), &mut counters, size) } != 0;
    is_known.then_some(counters.PeakWorkingSetSize as f64 / 1024.0)
}
