//! Firmware to copy: the STM32L476G-Discovery's glass, on the microcontroller's own LCD pins.
//!
//! The HAL drives the glass, and a frame gives it a word for each COM. This is built and linked,
//! but has not run on a board.
#![no_std]
#![no_main]

mod panel {
    segpanel::include_panel!("stm32l476-discovery");
}

use embassy_executor::Spawner;
use embassy_stm32::{
    lcd::{self, Lcd, LcdPin},
    rcc::LsConfig,
};
use embassy_time::Timer;
use panic_halt as _;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let mut config = embassy_stm32::Config::default();
    config.rcc.ls = LsConfig::default_lsi();
    let board = embassy_stm32::init(config);

    macro_rules! pins {
        ($($com:ident)*; $($seg:ident)*) => {
            [$(LcdPin::new_com(board.$com),)* $(LcdPin::new_seg(board.$seg),)*]
        };
    }
    let pins = pins!(
        PA8 PA9 PA10 PB9;
        PA7 PC5 PB1 PB13 PB15 PD9 PD11 PD13 PD15 PC7 PA15 PB4
        PB5 PC8 PC6 PD14 PD12 PD10 PD8 PB14 PB12 PB0 PC4 PA6
    );
    let mut config = lcd::Config::default();
    (config.duty, config.bias) = (lcd::Duty::Quarter, lcd::Bias::Third);
    let mut lcd = Lcd::new(board.LCD, config, board.PC3, pins);

    let mut frame = panel::Frame::new(panel::PANEL);
    for count in (0..1_000_000_u32).cycle() {
        frame.set(panel::MAIN.number(count));
        frame.set(panel::BAR.level((count % 5) as u8));
        for com in 0..4 {
            lcd.write_com_segments(com, frame.com_word(com));
        }
        lcd.submit_frame();
        Timer::after_millis(250).await;
    }
}
