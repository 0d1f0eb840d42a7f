### Reading and writing files.

## Reading files.

file-unreadable = cannot read { $path }: { $error }
    .help = check the path
file-too-large = { $path } is larger than the limit of { $limit } MB
    .help = check that this is the file you meant
file-not-unicode = the file is not Unicode and was read as { $encoding }; if accents look wrong, save it as UTF-8

## Writing files.

out-not-a-folder = { $path } is not a folder
    .help = name another folder for the results
out-would-replace-input = the results would replace { $path }, but it is an input of this command. Nothing was written
    .help = name another folder for the results, or rename that file
out-would-replace-foreign-file = the results would replace { $path }, but softground did not write it. Nothing was written
    .help = name another folder for the results, or rename that file
file-unwritable = cannot write { $path }: { $error }
    .help = see that the folder can be written to, that the disk has room, and that no other program has the file open
file-exists = { $path } exists, and was left as it is
    .help = choose another name
file-not-created = cannot write { $path }: { $error }
    .help = see that its folder exists and can be written to
new-written = Wrote { $path }. Edit it, then:
