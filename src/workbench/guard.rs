//! Lets in only the user who started the workbench.
//!
//! Other users of the computer can reach a loopback port, and so can any page in the user's browser. Every path
//! therefore starts with a secret token. The Host must be the server's own, so that a foreign name which resolves to
//! loopback is refused, and so must any Origin.

use std::sync::Mutex;

use axum::http::{HeaderMap, Method, header};
use subtle::ConstantTimeEq;

pub struct Guard {
    port: u16,
    token: String,
    /// Other users can see the command that starts the browser. So it has this token instead, which works only once.
    launch_token: Mutex<Option<String>>,
}

/// What a request may do.
#[derive(Debug, PartialEq)]
pub enum Entry<'a> {
    /// It may have what is at this path below the token.
    Admitted(&'a str),
    /// It is sent on to the page's address.
    Redirected,
    Refused,
}

fn random_token() -> std::io::Result<String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|error| std::io::Error::other(error.to_string()))?;
    Ok(bytes.iter().map(|byte| format!("{byte:02x}")).collect())
}

fn is_same(given: &str, secret: &str) -> bool {
    given.as_bytes().ct_eq(secret.as_bytes()).into()
}

impl Guard {
    pub fn new(port: u16) -> std::io::Result<Self> {
        Ok(Self { port, token: random_token()?, launch_token: Mutex::default() })
    }

    pub fn path(&self) -> String {
        format!("/{}/", self.token)
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}{}", self.port, self.path())
    }

    /// An address that leads to the page once.
    pub fn launch_address(&self) -> String {
        let token = random_token().expect("the system has given random bytes before");
        *self.launch_token.lock().expect("nothing panics with the lock") = Some(token.clone());
        format!("http://127.0.0.1:{}/{token}", self.port)
    }

    pub fn check<'a>(&self, method: &Method, path: &'a str, headers: &HeaderMap) -> Entry<'a> {
        let given = |name| headers.get(name).map(|value| value.to_str().unwrap_or_default());
        let is_own =
            |host: &&str| ["127.0.0.1", "localhost"].iter().any(|name| *host == format!("{name}:{}", self.port));
        let Some(host) = given(header::HOST).filter(is_own) else { return Entry::Refused };
        // A browser sends an Origin with every POST, and with any request that a foreign script makes.
        if !given(header::ORIGIN).map_or(method == Method::GET, |origin| origin == format!("http://{host}")) {
            return Entry::Refused;
        }
        let path = path.strip_prefix('/').unwrap_or_default();
        let launches = || {
            let mut launch_token = self.launch_token.lock().expect("nothing panics with the lock");
            launch_token.take_if(|token| is_same(path, token)).is_some()
        };
        match path.split_once('/') {
            Some((token, rest)) if is_same(token, &self.token) => Entry::Admitted(rest),
            None if is_same(path, &self.token) || launches() => Entry::Redirected,
            _ => Entry::Refused,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_address_that_starts_the_browser_works_only_once() {
        let guard = Guard::new(8000).unwrap();
        let headers = HeaderMap::from_iter([(header::HOST, "127.0.0.1:8000".parse().unwrap())]);
        let address = guard.launch_address();
        let path = address.strip_prefix("http://127.0.0.1:8000").unwrap();
        assert!(!address.contains(&guard.token));
        assert_eq!(guard.check(&Method::GET, &format!("{path}/api/start"), &headers), Entry::Refused);
        assert_eq!(guard.check(&Method::GET, path, &headers), Entry::Redirected);
        assert_eq!(guard.check(&Method::GET, path, &headers), Entry::Refused);
    }
}
