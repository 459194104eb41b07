//! Keeps the C library from holding on to memory that loading models has freed.

/// glibc gives each thread a heap of its own. What a loader's thread frees there is of no use to the main thread, and
/// stays resident: 13 MB after five small models. The window's threads allocate too seldom to get in each other's way.
pub fn share_between_threads() {
    // SAFETY: takes plain values, and only affects heaps that are not yet made.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}
