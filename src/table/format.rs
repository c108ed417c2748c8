//! `defmt::Format` for a choice's generated enum. Generated code cannot see this crate's features,
//! so it calls a macro that depends on them.

#[cfg(feature = "defmt")]
pub use defmt;

/// Prints an option's name.
#[cfg(feature = "defmt")]
pub fn format_option(f: defmt::Formatter<'_>, name: &str) {
    defmt::write!(f, "{=str}", name);
}

/// Implements `defmt::Format` for an enum with these variants.
#[cfg(feature = "defmt")]
#[doc(hidden)]
#[macro_export]
macro_rules! __format_options {
    ($Enum:ident: $($Variant:ident)*) => {
        impl $crate::table::format::defmt::Format for $Enum {
            fn format(&self, f: $crate::table::format::defmt::Formatter<'_>) {
                let name = match self {
                    $(Self::$Variant => ::core::stringify!($Variant),)*
                };
                $crate::table::format::format_option(f, name);
            }
        }
    };
}

/// Does nothing without the feature `defmt`.
#[cfg(not(feature = "defmt"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __format_options {
    ($Enum:ident: $($Variant:ident)*) => {};
}
