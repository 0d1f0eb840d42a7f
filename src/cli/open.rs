//! `softground open`.

use std::path::PathBuf;

use super::{lang, say, tell, warn};
use crate::base::diagnostic::Error;
use crate::workbench::Server;

#[derive(clap::Args)]
pub struct Open {
    /// The model file. Without one, the workbench starts from a choice of examples, in the present folder
    model: Option<PathBuf>,
    /// Only print the address
    #[arg(long)]
    no_browser: bool,
    /// The port to listen on [default: any that is free]
    #[arg(long)]
    port: Option<u16>,
}

pub fn open(arguments: &Open) -> Result<u8, Error> {
    let server = Server::bind(arguments.model.as_deref(), arguments.port.unwrap_or(0), lang())?;
    say(&format!("{}\n", server.address()));
    tell(text!(lang(), "workbench-ready"));
    if !arguments.no_browser && open::that_detached(server.launch_address()).is_err() {
        warn(&message!("workbench-no-browser"));
    }
    server.serve().map(|()| 0)
}
