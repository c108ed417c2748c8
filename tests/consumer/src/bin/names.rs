//! Prints the image of a panel with awkward names and a font of its own.

mod irregular {
    segpanel::include_panel!("irregular");
}

fn main() -> Result<(), segpanel::TextError> {
    let mut frame = irregular::Frame::new(irregular::PANEL);
    frame.set(irregular::TYPE.text("K")?);
    frame.set(irregular::_2ND.on());
    frame.set(irregular::SELF.select(irregular::Self_::MV));
    println!("{:02X?}", frame.as_bytes());
    Ok(())
}
