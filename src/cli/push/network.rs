//! A WLED board by its address: its web server says how it is set up, and frames go to its DDP port.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, TcpStream, ToSocketAddrs, UdpSocket};
use std::time::Duration;

use super::error::PushError;
use crate::link::{DDP_PORT, Ddp};

const PATIENCE: Duration = Duration::from_secs(5);
const LONGEST_ANSWER: u64 = 1 << 16;

/// `given` may be as a browser shows it, and have the web server's port.
fn resolve(given: &str) -> io::Result<SocketAddr> {
    let host = given.trim_start_matches("http://").trim_end_matches('/');
    let found = host.to_socket_addrs().or_else(|_| (host, 80).to_socket_addrs())?;
    // Few WLEDs have any other.
    found.min_by_key(SocketAddr::is_ipv6).ok_or(io::ErrorKind::NotFound.into())
}

fn ask_for_set_up(address: SocketAddr) -> io::Result<Vec<u8>> {
    let mut stream = TcpStream::connect_timeout(&address, PATIENCE)?;
    stream.set_read_timeout(Some(PATIENCE))?;
    // In this version an answer is never in chunks.
    stream.write_all(format!("GET /json/si HTTP/1.0\r\nHost: {address}\r\n\r\n").as_bytes())?;
    let mut answer = Vec::new();
    stream.take(LONGEST_ANSWER).read_to_end(&mut answer)?;
    let body = answer.windows(4).position(|end| end == b"\r\n\r\n").map_or(0, |at| at + 4);
    Ok(answer.split_off(body))
}

fn unreachable(given: &str) -> impl Fn(io::Error) -> PushError {
    move |error| PushError::Unreachable { address: given.to_owned(), error }
}

pub fn find_wled(given: &str, has_ledmap: bool) -> Result<Ddp, PushError> {
    let answer = resolve(given).and_then(ask_for_set_up).map_err(unreachable(given))?;
    Ddp::new(&answer, has_ledmap).ok_or_else(|| PushError::NotWled(given.to_owned()))
}

pub fn open_socket(given: &str) -> Result<UdpSocket, PushError> {
    let open = |address: SocketAddr| {
        let any = if address.is_ipv4() {
            Ipv4Addr::UNSPECIFIED.into()
        } else {
            Ipv6Addr::UNSPECIFIED.into()
        };
        let socket = UdpSocket::bind(SocketAddr::new(any, 0))?;
        socket.connect((address.ip(), DDP_PORT)).map(|()| socket)
    };
    resolve(given).and_then(open).map_err(unreachable(given))
}
