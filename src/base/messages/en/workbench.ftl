### The workbench.

workbench-ready = The workbench is open at the address above. Press Ctrl-C to close it.
workbench-no-browser = no browser could be started
    .help = Copy the address above into one
workbench-not-started = the workbench could not start: { $error }
    .help = leave out --port, so that a free port is chosen
workbench-bad-request = the workbench did not understand the page: { $error }
    .help = reload the page
workbench-fault = softground met a fault of its own, and gave up this task
    .help = the model is not affected. The terminal has the details

## Files.

file-not-in-folder = there is no file { $path } in the model's folder, and the workbench reads no other
    .help = copy the file into that folder, and give its path from there
model-name-invalid = { $name } cannot be the name of a model file
    .help = give a name that ends in .toml, as in road.toml
record-name-invalid = { $name } is not a file of readings
    .help = save the readings as a .csv or .xlsx file
file-changed-outside = { $name } has been changed by another program, so it was not saved
    .help = load the changed file, or save your version under another name

## Edits.

edit-without-place = the model has no such entry any more
    .help = try again
edit-name-taken = the name { $name } is taken
    .help = choose another

## Runs and studies.

job-running = another calculation is running
    .help = wait for it, or cancel it
job-unknown = those results are no longer kept
    .help = run the model again
job-range-invalid = the range of `{ $key }` cannot be used
    .help = make the first value the lower one, and the step positive and no longer than the range
job-too-many-cases = the sweep has { $count } cases, and the workbench runs at most { $most }
    .help = take longer steps, or use `softground sweep`
job-design-passes = passes
job-design-fails = fails
