//! Waiting for a program, as if it had taken the place of this process.

use std::io;
use std::process::{Command, ExitStatus};

#[cfg(unix)]
mod system {
    use std::ffi::{c_int, c_void};
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    use std::sync::atomic::AtomicI32;
    use std::sync::atomic::Ordering::SeqCst;
    use std::{mem, ptr};

    use libc::{SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};

    use super::*;

    /// Zero while there is none.
    static CHILD: AtomicI32 = AtomicI32::new(0);
    /// A signal that came meanwhile.
    static PENDING: AtomicI32 = AtomicI32::new(0);

    unsafe extern "C" fn pass_on(signal: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
        // SAFETY: the system passes the details, and a handler may call `kill`.
        unsafe {
            let sender = (*info).si_pid();
            // A terminal signals the whole group.
            let is_typed = sender == 0 && matches!(signal, SIGINT | SIGQUIT);
            match CHILD.load(SeqCst) {
                0 => PENDING.store(signal, SeqCst),
                child if is_typed || sender == child => {}
                child => _ = libc::kill(child, signal),
            }
        }
    }

    /// A signal that is ignored stays so, for the program to inherit.
    fn catch_signals() {
        for signal in [SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2] {
            // SAFETY: zeros are a valid action, the handler is of the kind that the flag says, and is never unloaded.
            unsafe {
                let mut action: libc::sigaction = mem::zeroed();
                libc::sigaction(signal, ptr::null(), &mut action);
                if action.sa_sigaction != libc::SIG_IGN {
                    action.sa_sigaction = pass_on as *const () as usize;
                    action.sa_flags = libc::SA_SIGINFO | libc::SA_RESTART;
                    libc::sigaction(signal, &action, ptr::null_mut());
                }
            }
        }
    }

    pub fn wait_for(command: &mut Command) -> io::Result<ExitStatus> {
        catch_signals();
        // SAFETY: this does nothing. It rules out `posix_spawn`, which, unlike `execvp`, runs no script without a `#!`.
        let mut child = unsafe { command.pre_exec(|| Ok(())) }.spawn()?;
        CHILD.store(child.id() as i32, SeqCst);
        if let signal @ 1.. = PENDING.swap(0, SeqCst) {
            // SAFETY: any numbers will do.
            unsafe { libc::kill(child.id() as i32, signal) };
        }
        let status = child.wait();
        CHILD.store(0, SeqCst);
        status
    }

    /// If a signal ended the program, it ends this process too, so that a shell can tell.
    pub fn end_likewise(status: ExitStatus) {
        let Some(signal) = status.signal() else { return };
        // SAFETY: the limit is only read, and the default action needs no handler.
        unsafe {
            libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    }
}

#[cfg(windows)]
mod system {
    use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;
    use windows_sys::core::BOOL;

    use super::*;

    pub fn wait_for(command: &mut Command) -> io::Result<ExitStatus> {
        /// The program gets Ctrl-C too, and decides what comes of it.
        extern "system" fn ignore(_: u32) -> BOOL {
            true.into()
        }
        // SAFETY: the library is never unloaded.
        unsafe { SetConsoleCtrlHandler(Some(ignore), true.into()) };
        command.status()
    }

    /// There are no signals.
    pub fn end_likewise(_: ExitStatus) {}
}

pub use system::{end_likewise, wait_for};
