//! Keeps the code that drops a collection out of programs that never fill it.

use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};

/// A value whose default owns nothing. Only code that changes it refers to its destructor, so the linker can leave
/// out both.
#[derive(Default)]
pub(crate) struct OnDemand<T> {
    value: ManuallyDrop<T>,
    clear: Option<fn(&mut T)>,
}

impl<T> Deref for OnDemand<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Default> DerefMut for OnDemand<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.clear = Some(|value| *value = T::default());
        &mut self.value
    }
}

impl<T> Drop for OnDemand<T> {
    fn drop(&mut self) {
        if let Some(clear) = self.clear {
            clear(&mut self.value);
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::{rc::Rc, vec::Vec};

    use super::*;

    #[test]
    fn what_was_put_in_is_dropped() {
        let (item, mut items) = (Rc::new(()), OnDemand::<Vec<_>>::default());
        items.push(Rc::clone(&item));
        drop(items);
        assert_eq!(Rc::strong_count(&item), 1);
    }
}
