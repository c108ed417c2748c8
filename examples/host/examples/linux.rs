//! A PDC-6X1 module on a Linux board's SPI port: `cargo run --example linux -- /dev/spidev0.0`.
//!
//! Wire CS to the port's chip select, WR to SCLK and DATA to MOSI. This has been built, but not
//! run on hardware.

mod panel {
    segpanel::include_panel!("pdc-6x1");
}

#[cfg(target_os = "linux")]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use linux_embedded_hal::{
        Delay, SpidevDevice,
        spidev::{SpiModeFlags, SpidevOptions},
    };
    use segpanel::{Display, bus::Spi, controller::Ht1621};
    use std::{thread, time::Duration};

    let path = std::env::args().nth(1).ok_or("name an SPI device, such as /dev/spidev0.0")?;
    let mut device = SpidevDevice::open(path)?;
    device.configure(SpidevOptions::new().max_speed_hz(100_000).mode(SpiModeFlags::SPI_MODE_0))?;

    let mut lcd = Display::new(Ht1621::new(), Spi::new(device, Delay), panel::PANEL);
    lcd.init()?;
    for tenths in 0..600 {
        lcd.set(panel::READING.fixed(tenths, 1));
        lcd.flush()?;
        thread::sleep(Duration::from_millis(100));
    }
    Ok(())
}

#[cfg(not(target_os = "linux"))]
fn main() {
    eprintln!("This example runs only on Linux.");
}
