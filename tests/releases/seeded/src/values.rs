//! Seeded values that are the same on every target.

#[cfg(feature = "51d35db")]
use segpanel::element::Strokes;

/// What a text is mostly made of: characters that every font has, and marks.
const USUAL: &str = "0123456789AbCdEFHLP---    ...,:";

/// The rest: characters that some fonts lack. U+10041 is an `A` in its low 16 bits.
#[cfg(not(feature = "51d35db"))]
const UNUSUAL: &str = "KMWmvx_=°µ−é\u{10041}";
#[cfg(feature = "51d35db")]
const UNUSUAL: &str = "KMWmvx_=°µ−é\u{10041}++℃’\u{A0}：";

/// A xorshift generator.
pub struct Random(u32);

impl Random {
    pub fn seeded(name: &str) -> Self {
        Self(name.bytes().fold(1_u32, |seed, byte| seed.wrapping_mul(31) ^ u32::from(byte)) | 1)
    }

    fn next(&mut self) -> u32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        self.0
    }

    pub fn below(&mut self, limit: u32) -> u32 {
        (self.next() >> 8) % limit
    }

    /// Mostly short; often next to a power of ten, where rounding carries.
    pub fn integer(&mut self) -> i64 {
        let magnitude = match self.below(8) {
            0 => i64::from(self.next()) << self.below(31),
            1 | 2 => 10_i64.pow(self.below(11)) - i64::from(self.below(8)),
            3 => i64::from(self.next() >> self.below(32)),
            _ => i64::from(self.below(20_000) >> self.below(15)),
        };
        if self.below(3) == 0 { -magnitude } else { magnitude }
    }

    /// Mostly a short decimal or a tie; sometimes any bits at all.
    pub fn float(&mut self) -> f64 {
        match self.below(12) {
            0 => f64::from_bits(u64::from(self.next()) << 32),
            1 => f64::INFINITY,
            2..5 => self.integer() as f64 / f64::from(1_u32 << self.below(6)),
            _ => self.integer() as f64 / f64::from(10_u32.pow(self.below(6))),
        }
    }

    /// A number of decimal places.
    pub fn places(&mut self) -> u8 {
        let limit = [3, 3, 5, 5, 5, 12, 12, 256][self.below(8) as usize];
        self.below(limit) as u8
    }

    /// A text of up to a few more characters than `digits`.
    pub fn text<'a>(&mut self, buffer: &'a mut [u8; 256], digits: u8) -> &'a str {
        let mut len = 0;
        for _ in 0..self.below(u32::from(digits) + 4) {
            let characters = if self.below(12) == 0 { UNUSUAL } else { USUAL };
            let index = self.below(characters.chars().count() as u32) as usize;
            let character = characters.chars().nth(index).unwrap();
            len += character.encode_utf8(&mut buffer[len..]).len();
        }
        core::str::from_utf8(&buffer[..len]).unwrap()
    }

    #[cfg(feature = "51d35db")]
    pub fn strokes(&mut self) -> [Strokes; 2] {
        use Strokes as S;
        let some = [S::NONE, S::A, S::B, S::C, S::D, S::G, S::G1, S::K, S::DP, S::COLON];
        [(); 2].map(|()| some[self.below(10) as usize] | some[self.below(6) as usize])
    }
}
