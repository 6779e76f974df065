//! Reference-counted objects.

use std::cell::UnsafeCell;
use std::marker::PhantomData;
use std::ops::Deref;
use std::ptr::NonNull;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Weak};

use super::user_data::Attachments;

/// The state of a kind of object.
pub trait Kind: Default + 'static {
    /// The inert object, which also stands in for null.
    fn empty() -> Ref<'static, Self>;
}

/// It is always in an `Arc`. Attachments go first, while their destructors can still use the state.
struct Object<T> {
    attachments: Attachments,
    /// An inert object is never freed, and its references are not counted.
    is_inert: bool,
    is_frozen: AtomicBool,
    state: UnsafeCell<T>,
}

impl<T> Object<T> {
    #[inline]
    fn new(state: T, is_inert: bool) -> Self {
        let (attachments, state) = (Attachments::default(), UnsafeCell::new(state));
        Self { attachments, is_inert, is_frozen: is_inert.into(), state }
    }
}

/// An owned, reference-counted pointer.
#[repr(transparent)]
pub struct Owned<T: Kind>(NonNull<Object<T>>);

/// A reference that is borrowed for one call. Null means the empty object.
#[repr(transparent)]
pub struct Ref<'a, T>(Option<NonNull<Object<T>>>, PhantomData<&'a T>);

/// A [`Ref`] that the header declares as `const`.
pub type Const<'a, T> = Ref<'a, T>;

/// A [`Ref`] in a call that changes the object, which no other thread may then be using.
#[repr(transparent)]
pub struct Mut<'a, T>(Ref<'a, T>);

// SAFETY: the count is atomic, and the state changes only through a `Mut`. What fills lazily is
// locked, and C promises that its callbacks suit the threads that it shares an object with.
unsafe impl<T: Kind> Send for Owned<T> {}
// SAFETY: as for `Send`.
unsafe impl<T: Kind> Sync for Owned<T> {}

impl<T: Kind> Owned<T> {
    #[inline]
    pub fn new(state: T) -> Self {
        Self::adopt(Arc::new(Object::new(state, false)))
    }

    /// An object whose state holds a reference to it that does not count.
    ///
    /// # Safety
    ///
    /// That reference may be used only after this returns, and while the object lives.
    pub unsafe fn new_cyclic(make: impl FnOnce(Ref<'static, T>) -> T) -> Self {
        Self::adopt(Arc::new_cyclic(|own: &Weak<Object<T>>| {
            Object::new(make(Ref(NonNull::new(Weak::as_ptr(own).cast_mut()), PhantomData)), false)
        }))
    }

    pub fn inert() -> Self {
        Self::adopt(Arc::new(Object::new(T::default(), true)))
    }

    #[inline]
    fn adopt(object: Arc<Object<T>>) -> Self {
        // SAFETY: an `Arc` is never null.
        Self(unsafe { NonNull::new_unchecked(Arc::into_raw(object).cast_mut()) })
    }

    /// The pointer that C sees, with this reference.
    #[cfg(feature = "freetype")]
    pub fn into_raw(self) -> super::Opaque {
        std::mem::ManuallyDrop::new(self).0.as_ptr().cast()
    }

    /// # Safety
    ///
    /// The pointer must be from [`Self::into_raw`], and its reference becomes the result's.
    #[cfg(feature = "freetype")]
    pub unsafe fn from_raw(object: super::Opaque) -> Option<Self> {
        NonNull::new(object.cast()).map(Self)
    }

    #[inline]
    pub fn borrow(&self) -> Ref<'_, T> {
        Ref(Some(self.0), PhantomData)
    }
}

impl<T: Kind> Default for Owned<T> {
    #[inline]
    fn default() -> Self {
        Self(T::empty().pointer())
    }
}

impl<T: Kind> Clone for Owned<T> {
    #[inline]
    fn clone(&self) -> Self {
        self.borrow().share()
    }
}

impl<T: Kind> Drop for Owned<T> {
    #[inline]
    fn drop(&mut self) {
        if !self.borrow().is_inert() {
            // SAFETY: this reference holds one count of the `Arc`.
            unsafe { Arc::decrement_strong_count(self.0.as_ptr()) }
        }
    }
}

impl<T: Kind> Deref for Owned<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.borrow().get()
    }
}

impl<'a, T: Kind> Ref<'a, T> {
    #[inline]
    pub fn unless_null(self) -> Option<Self> {
        self.0.map(|_| self)
    }

    /// The state, for as long as the object is borrowed.
    #[inline]
    pub fn get(self) -> &'a T {
        // SAFETY: only a `Mut` changes the state, and none is in use while this is.
        unsafe { &*self.object().state.get() }
    }

    #[inline]
    pub fn share(self) -> Owned<T> {
        if !self.is_inert() {
            // SAFETY: the pointer came from an `Arc`, which the lender keeps alive.
            unsafe { Arc::increment_strong_count(self.pointer().as_ptr()) }
        }
        Owned(self.pointer())
    }

    /// # Safety
    ///
    /// No other thread may be using the object.
    #[cfg(feature = "subset")]
    pub unsafe fn assume_exclusive(self) -> Mut<'a, T> {
        Mut(self)
    }

    #[inline]
    pub fn is(self, other: Ref<'_, T>) -> bool {
        self.pointer() == other.pointer()
    }

    #[inline]
    pub fn is_inert(self) -> bool {
        self.object().is_inert
    }

    #[inline]
    pub fn is_frozen(self) -> bool {
        self.object().is_frozen.load(Relaxed)
    }

    #[inline]
    pub fn freeze(self) {
        // Threads that share the object would otherwise fight over its cache line.
        if !self.is_frozen() {
            self.object().is_frozen.store(true, Relaxed);
        }
    }

    pub fn attachments(self) -> Option<&'a Attachments> {
        (!self.is_inert()).then_some(&self.object().attachments)
    }

    #[inline]
    fn object(self) -> &'a Object<T> {
        // SAFETY: the lender keeps the object alive.
        unsafe { self.pointer().as_ref() }
    }

    #[inline]
    fn pointer(self) -> NonNull<Object<T>> {
        self.0.unwrap_or_else(Self::empty_pointer)
    }

    #[cold]
    #[inline(never)]
    fn empty_pointer() -> NonNull<Object<T>> {
        T::empty().pointer()
    }
}

impl<T> Clone for Ref<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Ref<'_, T> {}

/// Null.
impl<T> Default for Ref<'_, T> {
    fn default() -> Self {
        Self(None, PhantomData)
    }
}

impl<T: Kind> Deref for Ref<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.get()
    }
}

impl<T: Kind> Mut<'_, T> {
    #[inline]
    pub fn borrow(&self) -> Ref<'_, T> {
        self.0
    }

    /// The state, unless the object is immutable. No other `Ref` of the call may be read meanwhile,
    /// if it could be to the same object.
    #[inline]
    pub fn edit(&mut self) -> Option<&mut T> {
        // SAFETY: the lender keeps the object alive.
        let object = unsafe { self.0.0?.as_ref() };
        if object.is_frozen.load(Relaxed) {
            return None;
        }
        // SAFETY: the caller lends the object to this call alone.
        Some(unsafe { &mut *object.state.get() })
    }

    /// Changes the state, unless the object is immutable. What `change` returns is dropped once
    /// the object is whole again, so the destructors of C's data may use it.
    #[inline]
    pub fn change<Old>(&mut self, change: impl FnOnce(&mut T) -> Old) {
        drop(self.edit().map(change));
    }
}

impl<T: Kind> Deref for Mut<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.get()
    }
}
