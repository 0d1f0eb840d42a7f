//! The HTTP server. It guards each request, and passes it to the page's files or to the API.

use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::sync::Arc;

use axum::Router;
use axum::body::to_bytes;
use axum::extract::Request;
use axum::http::{HeaderName, HeaderValue, Method, StatusCode, header};
use axum::response::{IntoResponse, Redirect, Response};

use super::api::{Api, Reply};
use super::assets;
use super::guard::{Entry, Guard};
use crate::base::diagnostic::Error;
use crate::base::message::Lang;
use crate::input::records::book::LARGEST_BOOK;

/// The largest body of a request, in bytes. A file of readings is the largest thing that the page sends.
const LARGEST_REQUEST: usize = LARGEST_BOOK as usize;

/// The page may load only its own files, and no other page may frame it or learn its address.
const HEADERS: [(HeaderName, &str); 4] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; object-src 'none'",
    ),
    (header::REFERRER_POLICY, "same-origin"),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::CACHE_CONTROL, "no-store"),
];

pub struct Server {
    listener: TcpListener,
    guard: Arc<Guard>,
    api: Arc<Api>,
}

fn not_started(error: std::io::Error) -> Error {
    Error::new(message!("workbench-not-started", error = error.to_string()))
}

impl Server {
    /// Listens on loopback for the workbench of a `model` file, or else of the present folder. With port 0, the system
    /// chooses one.
    pub fn bind(model: Option<&Path>, port: u16, lang: Lang) -> Result<Self, Error> {
        let api = Arc::new(Api::new(model, lang)?);
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(not_started)?;
        let guard = listener.local_addr().and_then(|address| Guard::new(address.port())).map_err(not_started)?;
        Ok(Self { listener, guard: Arc::new(guard), api })
    }

    pub fn address(&self) -> String {
        self.guard.address()
    }

    pub fn launch_address(&self) -> String {
        self.guard.launch_address()
    }

    /// Answers requests until the process ends.
    pub fn serve(self) -> Result<(), Error> {
        let Self { listener, guard, api } = self;
        let router = Router::new().fallback(move |request: Request| {
            let (guard, api) = (Arc::clone(&guard), Arc::clone(&api));
            async move {
                let mut response = answer(&guard, api, request).await;
                response.headers_mut().extend(HEADERS.map(|(name, value)| (name, HeaderValue::from_static(value))));
                response
            }
        });
        let run = || {
            listener.set_nonblocking(true)?;
            let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
            runtime.block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await })
        };
        run().map_err(not_started)
    }
}

async fn answer(guard: &Guard, api: Arc<Api>, request: Request) -> Response {
    let (head, body) = request.into_parts();
    let path = match guard.check(&head.method, head.uri.path(), &head.headers) {
        Entry::Admitted(path) => path,
        Entry::Redirected => return Redirect::to(&guard.path()).into_response(),
        Entry::Refused => {
            let text =
                "Open the address that `softground open` has printed.\nHãy mở địa chỉ mà `softground open` đã in ra.";
            return (StatusCode::FORBIDDEN, text).into_response();
        }
    };
    if head.method == Method::GET {
        return match assets::file(path) {
            Some((kind, content)) => ([(header::CONTENT_TYPE, kind)], content).into_response(),
            None => StatusCode::NOT_FOUND.into_response(),
        };
    }
    let Some(action) = path.strip_prefix("api/").filter(|_| head.method == Method::POST).map(str::to_owned) else {
        return StatusCode::NOT_FOUND.into_response();
    };
    let Ok(body) = to_bytes(body, LARGEST_REQUEST).await else { return StatusCode::PAYLOAD_TOO_LARGE.into_response() };
    let lang = if head.uri.query() == Some("vi") { Lang::Vi } else { Lang::En };
    let reply = tokio::task::spawn_blocking(move || api.answer(&action, &body, lang)).await;
    match reply.unwrap_or_else(|_| Err(Error::new(message!("workbench-fault")))) {
        Ok(Reply::Json(json)) => ([(header::CONTENT_TYPE, "application/json")], json.to_string()).into_response(),
        Ok(Reply::Bytes(bytes)) => bytes.into_response(),
        Err(error) => {
            let json = serde_json::json!({ "code": error.message().code(), "error": error.summary().text(lang) });
            (StatusCode::BAD_REQUEST, [(header::CONTENT_TYPE, "application/json")], json.to_string()).into_response()
        }
    }
}
