//! From elements to the tables that the painters run on, in firmware and on the host alike.

mod field;
mod indicator;
mod order;
mod plain;

pub(crate) use field::{FieldOptions, FieldTables};
pub(crate) use indicator::{dots, pieces, row};
