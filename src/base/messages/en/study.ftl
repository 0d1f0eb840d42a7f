study-cancelled = the study was interrupted, and nothing was written
    .help = run the command again to start it anew
