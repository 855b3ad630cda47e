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

    /// The process id of the program, or zero before it has started.
    static CHILD: AtomicI32 = AtomicI32::new(0);
    /// A signal that came before the program had started.
    static PENDING: AtomicI32 = AtomicI32::new(0);

    /// A signal from a terminal has no sender's id. One from outside this PID namespace, as from `docker kill`, has
    /// none either. So only `si_code` tells the two apart.
    #[cfg(target_os = "linux")]
    fn is_from_terminal(info: &libc::siginfo_t) -> bool {
        info.si_code == libc::SI_KERNEL
    }

    /// macOS names a sender even for Ctrl-C. So any signal is taken to be from the terminal if this process is in the
    /// foreground.
    #[cfg(not(target_os = "linux"))]
    fn is_from_terminal(_: &libc::siginfo_t) -> bool {
        // SAFETY: the calls take any number, and a handler may make them.
        (0..=libc::STDERR_FILENO).any(|channel| unsafe { libc::tcgetpgrp(channel) == libc::getpgrp() })
    }

    unsafe extern "C" fn pass_on(signal: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
        let child = CHILD.load(SeqCst);
        if child == 0 {
            PENDING.store(signal, SeqCst);
            return;
        }
        // SAFETY: the system passes the details. The calls take any numbers, and are plain system calls.
        unsafe {
            if matches!(signal, SIGINT | SIGQUIT) && is_from_terminal(&*info) {
                // A terminal signals its whole foreground group. So the program has had the signal already, unless it
                // has made a group of its own, as `timeout` does.
                if libc::getpgid(child) == child {
                    libc::kill(-child, signal);
                }
            } else if (*info).si_pid() != child {
                libc::kill(child, signal);
            }
        }
    }

    /// The action that a signal had before `wait_for` changed it. Dropping this puts that action back.
    struct Earlier {
        signal: c_int,
        action: libc::sigaction,
    }

    impl Earlier {
        fn of(signal: c_int) -> Earlier {
            // SAFETY: zeros are a valid action, and the call only fills it in.
            unsafe {
                let mut action = mem::zeroed();
                libc::sigaction(signal, ptr::null(), &mut action);
                Earlier { signal, action }
            }
        }

        fn was_ignored(&self) -> bool {
            self.action.sa_sigaction == SIG_IGN
        }
    }

    impl Drop for Earlier {
        fn drop(&mut self) {
            // SAFETY: the signal has had this very action.
            unsafe { libc::sigaction(self.signal, &self.action, ptr::null_mut()) };
        }
    }

    /// Has `pass_on` handle the signal. One that is ignored stays ignored, so that the program inherits that.
    fn catch(signal: c_int) -> Earlier {
        let earlier = Earlier::of(signal);
        if !earlier.was_ignored() {
            let mut action = earlier.action;
            action.sa_sigaction = pass_on as *const () as usize;
            action.sa_flags = libc::SA_SIGINFO | libc::SA_RESTART;
            // SAFETY: the handler is of the kind that the flag says, and is never unloaded.
            unsafe { libc::sigaction(signal, &action, ptr::null_mut()) };
        }
        earlier
    }

    /// Runs the program, and passes signals on to it until it ends.
    pub fn wait_for(command: &mut Command) -> io::Result<ExitStatus> {
        let caught = [SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2].map(catch);
        // While `SIGCHLD` is ignored there is no status to wait for. So this process gives it the default action, and
        // the program gets the action that it would have had.
        let on_child = Earlier::of(SIGCHLD);
        let programs_action = if on_child.was_ignored() { SIG_IGN } else { SIG_DFL };
        // SAFETY: neither action is a handler, and `signal` may be called after a `fork`.
        unsafe {
            libc::signal(SIGCHLD, SIG_DFL);
            // `pre_exec` also makes Rust use `execvp` and not `posix_spawn`. Only `execvp` runs a script that has no
            // `#!`.
            command.pre_exec(move || {
                libc::signal(SIGCHLD, programs_action);
                Ok(())
            });
        }
        let mut child = command.spawn()?;
        CHILD.store(child.id() as i32, SeqCst);
        if let signal @ 1.. = PENDING.swap(0, SeqCst) {
            // SAFETY: any numbers will do.
            unsafe { libc::kill(child.id() as i32, signal) };
        }
        let status = child.wait();
        drop(caught);
        CHILD.store(0, SeqCst);
        status
    }

    /// The status as a shell gives it.
    pub fn number(status: ExitStatus) -> i32 {
        status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(1)
    }

    /// If a signal ended the program, this ends this process by the same signal, so that a shell can tell. As process 1
    /// of a container it returns instead, since the system does not deliver such a signal to process 1.
    pub fn end_likewise(status: ExitStatus) {
        let Some(signal) = status.signal() else { return };
        // SAFETY: `prctl` and `setrlimit` only read their arguments, and the default action needs no handler.
        unsafe {
            // A crash is the program's, so this process must leave no core dump. Linux ignores the limit if dumps
            // are piped to a collector: see core(5).
            #[cfg(target_os = "linux")]
            libc::prctl(libc::PR_SET_DUMPABLE, 0 as libc::c_ulong);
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
