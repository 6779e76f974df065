//! User data, which we store and pass back to the caller.

use std::ffi::{c_char, c_void};
use std::ptr;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicUsize};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A pointer that only its owner understands.
pub type Opaque = *mut c_void;

callbacks!(
    /// Frees data that an object no longer needs.
    fn DestroyFunc(user_data: Opaque);
);

structures!(
    /// A key for user data. Only its address counts.
    pub struct UserDataKey {
        unused: c_char,
    }
);

/// Data that is destroyed when this is dropped.
#[derive(Default)]
pub struct UserData {
    pub pointer: Opaque,
    destroy: DestroyFunc,
}

impl UserData {
    #[inline]
    pub fn new(pointer: Opaque, destroy: DestroyFunc) -> Self {
        Self { pointer, destroy }
    }
}

impl Drop for UserData {
    #[inline]
    fn drop(&mut self) {
        self.destroy.inspect(|destroy| destroy(self.pointer));
    }
}

/// A function of the caller's, if there is one, and the data that it is called with.
#[derive(Default)]
pub struct Callback<Func> {
    func: Func,
    data: UserData,
}

impl<Func: Copy> Callback<Option<Func>> {
    /// With no function, the data is destroyed at once.
    pub fn new(func: Option<Func>, data: Opaque, destroy: DestroyFunc) -> Self {
        let data = UserData::new(data, destroy);
        Self { func, data: if func.is_some() { data } else { UserData::default() } }
    }

    /// One of the library's own, which needs no data.
    pub fn plain(func: Func) -> Self {
        Self { func: Some(func), data: UserData::default() }
    }

    #[inline]
    pub fn get(&self) -> Option<(Func, Opaque)> {
        Some((self.func?, self.data.pointer))
    }

    #[inline]
    pub fn is_set(&self) -> bool {
        self.func.is_some()
    }
}

/// An object's user data, by the addresses of their keys.
#[derive(Default)]
pub struct Attachments {
    all: Mutex<Vec<(usize, UserData)>>,
    /// The first key that was set, and a copy of its data to read without the lock. Qt reads its
    /// one attachment for every glyph.
    first_key: AtomicUsize,
    first_data: AtomicPtr<c_void>,
}

impl Attachments {
    pub fn set(
        &self,
        key: *mut UserDataKey,
        data: Opaque,
        destroy: DestroyFunc,
        replaces: bool,
    ) -> bool {
        let mut all = self.lock();
        let place = all.iter().position(|(own, _)| *own == key.addr());
        if key.is_null() || place.is_some() && !replaces {
            return false;
        }
        if !(replaces && data.is_null() && destroy.is_none()) {
            all.push((key.addr(), UserData::new(data, destroy)));
        }
        if [0, key.addr()].contains(&self.first_key.load(Relaxed)) {
            self.first_data.store(data, Release);
            self.first_key.store(key.addr(), Release);
        }
        let old = place.map(|place| all.swap_remove(place));
        // The old data's destructor may attach more.
        drop(all);
        drop(old);
        true
    }

    #[inline]
    pub fn get(&self, key: *mut UserDataKey) -> Opaque {
        match self.first_key.load(Acquire) {
            0 => ptr::null_mut(),
            first if first == key.addr() => self.first_data.load(Acquire),
            _ => self.search(key),
        }
    }

    #[inline(never)]
    fn search(&self, key: *mut UserDataKey) -> Opaque {
        let all = self.lock();
        all.iter()
            .find(|(own, _)| *own == key.addr())
            .map(|(_, data)| data.pointer)
            .unwrap_or_default()
    }

    fn lock(&self) -> MutexGuard<'_, Vec<(usize, UserData)>> {
        self.all.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Attachments {
    /// The latest goes first, and each destructor can still read the rest.
    #[inline]
    fn drop(&mut self) {
        while self.all.get_mut().is_ok_and(|all| !all.is_empty()) {
            let latest = self.lock().pop();
            if latest.as_ref().is_some_and(|(key, _)| *key == self.first_key.load(Relaxed)) {
                self.first_data.store(ptr::null_mut(), Relaxed);
            }
            drop(latest);
        }
    }
}
