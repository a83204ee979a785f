//! Typed arrays borrowed from JavaScript for the length of a call, without copying.

use napi::bindgen_prelude::{FromNapiValue, TypeName};
use napi::{check_status, sys, Error, Result, Status, ValueType};
use std::ops::Range;
use std::ptr::{null_mut, NonNull};

/// A number type that has a JavaScript typed array.
pub trait Element {
    const ARRAY_TYPE: sys::napi_typedarray_type;
}

impl Element for f64 {
    const ARRAY_TYPE: sys::napi_typedarray_type = sys::TypedarrayType::float64_array;
}

impl Element for f32 {
    const ARRAY_TYPE: sys::napi_typedarray_type = sys::TypedarrayType::float32_array;
}

impl Element for i32 {
    const ARRAY_TYPE: sys::napi_typedarray_type = sys::TypedarrayType::int32_array;
}

/// A typed array argument. It yields a slice only once its length, and any overlap, is checked.
pub struct Array<T = f64> {
    start: NonNull<T>,
    length: usize,
}

pub fn invalid(message: impl ToString) -> Error {
    Error::new(Status::InvalidArg, message.to_string())
}

impl<T: Element> TypeName for Array<T> {
    fn type_name() -> &'static str {
        "TypedArray"
    }

    fn value_type() -> ValueType {
        ValueType::Object
    }
}

impl<T: Element> FromNapiValue for Array<T> {
    unsafe fn from_napi_value(env: sys::napi_env, value: sys::napi_value) -> Result<Self> {
        let (mut kind, mut length, mut data) = (0, 0, null_mut());
        let none = (null_mut(), null_mut());
        check_status!(
            sys::napi_get_typedarray_info(
                env,
                value,
                &mut kind,
                &mut length,
                &mut data,
                none.0,
                none.1
            ),
            "Expected a typed array"
        )?;
        if kind != T::ARRAY_TYPE {
            return Err(invalid("Got a typed array of the wrong type"));
        }
        // An empty or detached array may have no address.
        Ok(match NonNull::new(data.cast()) {
            Some(start) if length > 0 => Self { start, length },
            _ => Self {
                start: NonNull::dangling(),
                length: 0,
            },
        })
    }
}

impl<T> Array<T> {
    pub fn length(&self) -> usize {
        self.length
    }

    /// The addresses of the array's bytes.
    pub fn span(&self) -> Range<usize> {
        let start = self.start.as_ptr() as usize;
        start..start + self.length * size_of::<T>()
    }

    fn check(&self, rows: usize, columns: usize) -> Result<()> {
        if rows.checked_mul(columns) == Some(self.length) {
            return Ok(());
        }
        Err(invalid(format!(
            "Expected {rows} × {columns} numbers; got {}",
            self.length
        )))
    }

    /// The entries, which must number `rows` × `columns`.
    pub fn read(&self, rows: usize, columns: usize) -> Result<&[T]> {
        self.check(rows, columns)?;
        // SAFETY: the caller's JavaScript is paused, so the array stays alive and in place.
        Ok(unsafe { std::slice::from_raw_parts(self.start.as_ptr(), self.length) })
    }

    /// The same, for writing. `others` must hold the span of every other array of the call,
    /// except outputs that have already been checked against this one.
    pub fn write(
        &mut self,
        rows: usize,
        columns: usize,
        others: &[Range<usize>],
    ) -> Result<&mut [T]> {
        self.check(rows, columns)?;
        let own = self.span();
        if others
            .iter()
            .any(|other| own.start.max(other.start) < own.end.min(other.end))
        {
            return Err(invalid("An output overlaps another operand"));
        }
        // SAFETY: as in `read`, and no other argument shares these bytes.
        Ok(unsafe { std::slice::from_raw_parts_mut(self.start.as_ptr(), self.length) })
    }
}
