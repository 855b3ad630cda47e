//! Finding the program that a name means.

use std::ffi::OsStr;
use std::path::PathBuf;

/// `execvp` searches the `PATH` by itself.
#[cfg(unix)]
pub fn find(name: &OsStr) -> PathBuf {
    name.into()
}

/// Searches as cmd.exe does, since Windows by itself finds only an `.exe`. A name that is not found comes back as it
/// is.
#[cfg(windows)]
pub fn find(name: &OsStr) -> PathBuf {
    use std::ffi::OsString;
    use std::{env, path};

    let searches_here = env::var_os("NoDefaultCurrentDirectoryInExePath").is_none();
    let mut folders = OsString::from(if searches_here { ".;" } else { "" });
    folders.push(env::var_os("PATH").unwrap_or_default());
    let Ok(found) = which::which_in(name, Some(folders), ".") else { return name.into() };
    // This also changes slashes to backslashes. cmd.exe could take a slash for the start of an option.
    path::absolute(&found).unwrap_or(found)
}
