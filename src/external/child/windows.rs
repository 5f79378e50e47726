//! Holding a child and its descendants on Windows.
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::io;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle, RawHandle};
use std::os::windows::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command};

const EXTENDED_LIMIT_INFORMATION: i32 = 9;
const KILL_ON_JOB_CLOSE: u32 = 0x2000;
/// Keeps Ctrl-C from the child, so that retrial decides what an interruption means.
const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;

/// `JOBOBJECT_EXTENDED_LIMIT_INFORMATION`.
#[repr(C)]
#[derive(Default)]
struct Limits {
    basic: BasicLimits,
    io_counters: [u64; 6],
    memory: [usize; 4],
}

/// `JOBOBJECT_BASIC_LIMIT_INFORMATION`.
#[repr(C)]
#[derive(Default)]
struct BasicLimits {
    times: [i64; 2],
    flags: u32,
    working_set: [usize; 2],
    processes: u32,
    affinity: usize,
    classes: [u32; 2],
}

#[link(name = "kernel32")]
unsafe extern "system" {
    fn CreateJobObjectW(attributes: *const c_void, name: *const u16) -> RawHandle;
    fn SetInformationJobObject(job: RawHandle, class: i32, limits: &Limits, size: u32) -> i32;
    fn AssignProcessToJobObject(job: RawHandle, process: RawHandle) -> i32;
}

/// A job object, whose processes end when this is dropped, or when retrial dies in any way.
pub(super) struct Family {
    job: OwnedHandle,
}

impl Family {
    /// An empty family.
    pub(super) fn new(_scratch: Option<&Path>) -> io::Result<Self> {
        // SAFETY: both pointers may be null.
        let job = unsafe { CreateJobObjectW(std::ptr::null(), std::ptr::null()) };
        if job.is_null() {
            return Err(io::Error::last_os_error());
        }
        // SAFETY: the handle is open, and nothing else owns it.
        let job = unsafe { OwnedHandle::from_raw_handle(job) };
        let basic = BasicLimits { flags: KILL_ON_JOB_CLOSE, ..BasicLimits::default() };
        let (limits, size) = (Limits { basic, ..Limits::default() }, size_of::<Limits>() as u32);
        // SAFETY: `limits` has the layout and the size that this class of information asks for.
        let set = unsafe {
            SetInformationJobObject(job.as_raw_handle(), EXTENDED_LIMIT_INFORMATION, &limits, size)
        };
        if set == 0 { Err(io::Error::last_os_error()) } else { Ok(Self { job }) }
    }

    /// Starts `command` as a member.
    pub(super) fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        let mut child = command.creation_flags(CREATE_NEW_PROCESS_GROUP).spawn()?;
        // SAFETY: both handles are open.
        if unsafe { AssignProcessToJobObject(self.job.as_raw_handle(), child.as_raw_handle()) } == 0
        {
            let error = io::Error::last_os_error();
            _ = child.kill();
            return Err(error);
        }
        Ok(child)
    }
}

/// Makes one blocking `transfer`. No process can leave the job, so ending it ends the wait.
pub(super) fn when_ready<P>(
    pipe: &mut P,
    _writing: bool,
    _ended: impl Fn() -> bool,
    mut transfer: impl FnMut(&mut P) -> io::Result<usize>,
) -> io::Result<usize> {
    transfer(pipe)
}
