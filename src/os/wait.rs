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

    use libc::{SIG_DFL, SIG_IGN, SIGALRM, SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};

    use super::*;

    /// Zero while there is none.
    static CHILD: AtomicI32 = AtomicI32::new(0);
    /// A signal that came meanwhile.
    static PENDING: AtomicI32 = AtomicI32::new(0);

    /// A process outside this one's PID namespace has no number either, so the sender does not tell.
    #[cfg(target_os = "linux")]
    fn is_from_terminal(info: &libc::siginfo_t) -> bool {
        info.si_code == libc::SI_KERNEL
    }

    /// macOS names a sender even for Ctrl-C. So a signal is taken for typed if this process is in the foreground.
    #[cfg(not(target_os = "linux"))]
    fn is_from_terminal(_: &libc::siginfo_t) -> bool {
        // SAFETY: the calls take any number, and a handler may make them.
        (0..=libc::STDERR_FILENO).any(|channel| unsafe { libc::tcgetpgrp(channel) == libc::getpgrp() })
    }

    unsafe extern "C" fn pass_on(signal: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
        // SAFETY: the system passes the details, and a handler may call `kill`.
        unsafe {
            let sender = (*info).si_pid();
            // A terminal signals the whole group.
            let is_typed = matches!(signal, SIGINT | SIGQUIT) && is_from_terminal(&*info);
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
                if action.sa_sigaction != SIG_IGN {
                    action.sa_sigaction = pass_on as *const () as usize;
                    action.sa_flags = libc::SA_SIGINFO | libc::SA_RESTART;
                    libc::sigaction(signal, &action, ptr::null_mut());
                }
            }
        }
    }

    pub fn wait_for(command: &mut Command) -> io::Result<ExitStatus> {
        catch_signals();
        // SAFETY: while `SIGCHLD` is ignored there is no status to wait for, so only the program may ignore it.
        // `signal` may be called after a `fork`. The hook also rules out `posix_spawn`, which, unlike `execvp`, runs no
        // script without a `#!`.
        let mut child = unsafe {
            let was_ignored = libc::signal(SIGCHLD, SIG_DFL) == SIG_IGN;
            command.pre_exec(move || {
                libc::signal(SIGCHLD, if was_ignored { SIG_IGN } else { SIG_DFL });
                Ok(())
            })
        }
        .spawn()?;
        CHILD.store(child.id() as i32, SeqCst);
        if let signal @ 1.. = PENDING.swap(0, SeqCst) {
            // SAFETY: any numbers will do.
            unsafe { libc::kill(child.id() as i32, signal) };
        }
        let status = child.wait();
        CHILD.store(0, SeqCst);
        status
    }

    /// The status as a shell gives it.
    pub fn number(status: ExitStatus) -> i32 {
        status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(1)
    }

    /// If a signal ended the program, it ends this process too, so that a shell can tell. Process 1 is immune.
    pub fn end_likewise(status: ExitStatus) {
        let Some(signal) = status.signal() else { return };
        // SAFETY: the limit is only read, and the default action needs no handler.
        unsafe {
            libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
            libc::signal(signal, SIG_DFL);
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

    pub fn number(status: ExitStatus) -> i32 {
        status.code().unwrap_or(1)
    }

    /// There are no signals.
    pub fn end_likewise(_: ExitStatus) {}
}

pub use system::{end_likewise, number, wait_for};
