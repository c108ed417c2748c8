//! Bits of one byte of the image.

/// Bits of one byte of the image.
///
/// Released code fills every kind of list with this one type, so its third byte depends on the
/// list. That byte is private to this file. Each list has a constructor and accessors of its own,
/// which are grouped below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Piece {
    /// The byte's index in the image.
    pub(crate) byte: u8,
    pub(crate) mask: u8,
    detail: u8,
}

/// Makes a [`Piece`].
pub const fn piece(byte: u8, mask: u8, detail: u8) -> Piece {
    Piece { byte, mask, detail }
}

#[cfg(feature = "build")]
impl Piece {
    /// The arguments of [`piece`], for generated code.
    pub(crate) const fn arguments(self) -> [u8; 3] {
        [self.byte, self.mask, self.detail]
    }
}

/// A piece of a digit's strokes, in [`Digits::pieces`](super::Digits::pieces).
impl Piece {
    const LAST_OF_STROKES: u8 = 0x80;

    #[cfg(feature = "build")]
    pub(crate) const fn of_strokes(byte: u8, mask: u8, rotation: u8, is_last: bool) -> Self {
        piece(byte, mask, rotation | if is_last { Self::LAST_OF_STROKES } else { 0 })
    }

    /// Whether the next piece belongs to the next digit.
    pub(crate) const fn is_last_of_strokes(self) -> bool {
        self.detail & Self::LAST_OF_STROKES != 0
    }

    /// How far to rotate a stroke word right to bring this piece's strokes under its mask.
    pub(crate) const fn rotation(self) -> u32 {
        (self.detail & !Self::LAST_OF_STROKES) as u32
    }

    /// The bits of this piece that a stroke word lights.
    pub(crate) const fn bits_for(self, strokes: u32) -> u8 {
        strokes.rotate_right(self.rotation()).to_le_bytes()[0] & self.mask
    }

    /// The stroke word that these bits of this piece stand for.
    pub(crate) const fn strokes_for(self, bits: u8) -> u32 {
        (bits as u32).rotate_left(self.rotation())
    }
}

/// A piece of a whole field, in [`Digits::extent`](super::Digits::extent).
impl Piece {
    #[cfg(feature = "build")]
    pub(crate) const fn of_extent(byte: u8, mask: u8, overflow_bits: u8) -> Self {
        piece(byte, mask, overflow_bits)
    }

    /// The bits that the field's overflow mark lights.
    pub(crate) const fn overflow_bits(self) -> u8 {
        self.detail
    }
}

/// A piece of a digit that has ready bytes, in a [`Ready`](super::Ready).
impl Piece {
    /// A table starts at a multiple of 16, which leaves the low four bits free.
    const LAST_OF_READY: u8 = 4;

    #[cfg(feature = "build")]
    pub(crate) const fn of_ready(byte: u8, mask: u8, table_start: u8, is_last: bool) -> Self {
        piece(byte, mask, table_start | if is_last { Self::LAST_OF_READY } else { 0 })
    }

    /// Whether the next piece belongs to the next digit.
    pub(crate) const fn is_last_of_ready(self) -> bool {
        self.detail & Self::LAST_OF_READY != 0
    }

    /// Where this piece's table starts among the ready bytes.
    pub(crate) const fn table_start(self) -> usize {
        (self.detail & !Self::LAST_OF_READY) as usize
    }
}

/// A piece of an icon, a bar or a choice. A sign and a point are stored as an icon is.
impl Piece {
    #[cfg(feature = "build")]
    pub(crate) const fn of_indicator(byte: u8, mask: u8, index: u8) -> Self {
        piece(byte, mask, index)
    }

    /// The option or the step that lights the bits. A bar's outline is 0, and so is an icon.
    pub(crate) const fn index(self) -> u8 {
        self.detail
    }
}
