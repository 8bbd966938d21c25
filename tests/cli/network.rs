//! `ledwire push --address`, to a WLED of our own on this machine. The packets are as WLED's e131.cpp reads them.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, UdpSocket};
use std::time::Duration;

use crate::support::Folder;

/// Returns the address of a web server that gives one answer.
fn answering(body: String) -> String {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = server.local_addr().unwrap().to_string();
    std::thread::spawn(move || {
        let (mut stream, _) = server.accept().unwrap();
        let request = Vec::from_iter(
            BufReader::new(&stream)
                .lines()
                .map_while(Result::ok)
                .take_while(|line| !line.is_empty()),
        );
        assert!(request[0].starts_with("GET /json/si "));
        write!(stream, "HTTP/1.0 200 OK\r\nContent-Type: application/json\r\n\r\n{body}").unwrap();
    });
    address
}

fn wled(leds: &str) -> String {
    answering(format!(r#"{{"state":{{"on":true}},"info":{{"leds":{{{leds}}}}}}}"#))
}

#[test]
fn a_picture_reaches_wled_in_packets_that_end_with_a_push() {
    let (folder, board) = (Folder::new(), UdpSocket::bind("127.0.0.1:4048").unwrap());
    board.set_read_timeout(Some(Duration::from_secs(10))).unwrap();
    // The first LED is red, and the last blue.
    let mut leds = vec!["000000"; 32 * 16];
    (leds[0], leds[511]) = ("FF0000", "0000FF");
    folder.write("dots.txt", Vec::from_iter(leds.chunks(32).map(|row| row.join(" "))).join("\n"));
    let address = format!("http://{}/", wled(r#""count":512,"matrix":{"w":32,"h":16}"#));
    folder.run(&format!(
        "ledwire push dots.txt --device ws2812 --set width=32 --set height=16 --address {address}"
    ));
    let [first, last] = [(); 2].map(|()| {
        let mut packet = vec![0; 2000];
        let length = board.recv(&mut packet).unwrap();
        packet[..length].to_vec()
    });
    assert_eq!(
        (&first[..14], first.len()),
        (&[0x40, 1, 0x0B, 1, 0, 0, 0, 0, 5, 0xA0, 255, 0, 0, 0][..], 1450)
    );
    assert_eq!(
        (&last[..10], &last[102..]),
        (&[0x41, 2, 0x0B, 1, 0, 0, 5, 0xA0, 0, 96][..], &[0, 0, 0, 255][..])
    );
}

#[test]
fn a_board_that_is_no_wled_or_has_another_size_is_refused() {
    let cases = [
        (answering("<html>".to_owned()), "is no WLED"),
        (wled(r#""count":30"#), "WLED is set up for 30 LEDs, and this display has 256"),
    ];
    for (address, cause) in cases {
        let output =
            Folder::new().output(&format!("ledwire push --device ws2812 --address {address}"), &[]);
        assert!(
            !output.status.success() && String::from_utf8_lossy(&output.stderr).contains(cause),
            "{output:?}"
        );
    }
}
