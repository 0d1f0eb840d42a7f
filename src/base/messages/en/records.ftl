### Tables from the field and the laboratory: how they were read, and what is wrong with them.

## Places in a file, and words that several messages share.

record-sheet = { $file }, sheet "{ $name }"
record-at-line = { $place }, line { $line }
record-lines = { $place }, lines { $first } to { $last }.
record-column = column { $number }
record-headed-column = column { $number } "{ $header }"
record-columns = columns { $first } to { $last }
record-and = and
record-or = or
record-read-line = read: { $taken }
record-unit-days = days
record-unit-weeks = weeks
record-unit-months = months
record-unit-years = years
record-unit-hours = hours
record-unit-minutes = minutes
record-unit-seconds = seconds
record-unit-of-water = { $unit } of water

## Files and sheets.

record-unreadable = cannot read { $name }: { $why }
    .help = save it again as .xlsx or .csv
record-old-format = it is an old .xls file, or has a password
record-too-many-columns = it has more than { $most } columns
record-too-large = it is too large
record-no-cells = it has no sheet of cells
record-choose-sheet = give { $option } as one of { $names }
sheets-all-hidden = { $file } has only hidden sheets
    .help = { $help }
sheet-in-text-file = { $file } has no sheets
    .help = leave out { $option }
sheet-unknown = { $file } has no sheet "{ $name }"
    .help = { $help }
sheet-ambiguous = { $file } has a table on several sheets
    .help = { $help }

## The record of an oedometer.

e0-out-of-range = --e0 must lie between 0 and 50
    .help = give the void ratio, as in --e0 1.8
test-too-short = { $at }: there are fewer than two readings
    .help = give a row for each, with a number in both columns
step-time-not-rising = { $at }: time does not go on here
    .help = give the readings of one load step, in order
void-ratio-missing = { $at }: { $column } does not give the void ratio
    .help = give that of the first row, as in --e0 1.8
specimen-height-missing = { $at }: { $column } does not give the specimen's height
    .help = give the height at the first reading with its unit, as in --height 20mm
specimen-height-invalid = "{ $text }" is not the height of a specimen
    .help = give the height at the first reading with its unit, as in --height 20mm
specimen-height-not-used = --height is not used, since { $column } starts at { $first } { $unit }
stress-unit-assumed = { $place } gives no unit, and is read in kPa
    .help = If that is wrong, give --unit
stress-unit-missing = { $at }: the unit of the stresses cannot be told
    .help = put it in the header, as in Stress (kPa), or give --unit
stress-unit-implausible = { $at }: in { $unit }, the test would end at { $highest } kPa, as no oedometer test does
    .help = give the right unit with --unit
step-clock-not-from-zero = { $at }: { $column } does not count hours, minutes and seconds from zero
    .help = give the time since the load was put on, as in 0:00:15
step-time-unit-missing = { $at }: the unit of time cannot be told
    .help = put it in the header, as in Time (min), or give --time-unit
compression-kind-unknown = { $at }: cannot tell what { $column } holds
    .help = head it Void ratio, Height (mm), Dial (mm) or Strain (%); for void ratios, --void-ratio-column { $number } will do
compression-unit-missing = { $at }: the unit of { $column } cannot be told
    .help = put it in the header, as in Dial (mm), or give --value-unit
compression-beyond-voids = { $at }: { $column } compresses the specimen by more than its voids
    .help = check its unit, --height and --e0
record-stress = Stress is { $column }, in { $unit }.
record-stress-repeated = Stress is { $column }, in { $unit }, and of several rows at one stress the last is taken.
record-unit-clock = hours, minutes and seconds
record-unit-of-each-cell = the unit of each cell
record-void-ratio = The void ratio is { $column }.
record-height = The specimen's height is { $column }, in { $unit }.
record-dial-falling = Compression is { $column }, in { $unit } and falling.
record-dial-rising = Compression is { $column }, in { $unit } and rising.
record-strain-percent = Strain is { $column }, in %.
record-strain-fraction = Strain is { $column }, as a fraction.

## The record of an inclinometer.

profile-unit-missing = { $at }: the unit of { $column } cannot be told
    .help = put it in the header, as in Depth (m) and Movement (mm), or give { $option }
profile-dates-and-days = { $at }: some columns are headed by a date, and some by a day
    .help = head them all in one way
profile-several-days = { $at }: { $column } names several days
    .help = head it with one, as in Day 40 (mm)
profile-of-settlement = { $at }: this table seems to hold settlement against depth
    .help = give each depth a monitor and a table of its own; or, for an inclinometer, give { $option } as lateral
profile-of-increments = { $at }: { $column } holds increments
    .help = give only the cumulative movement
profile-column-without-day = { $place }: { $column } names no day, and is passed over
profile-depth-twice = { $at }: this depth has two readings on one day
    .help = keep each casing and each axis on a sheet or in a file of its own
profile-depth-count = { $at }: there are { $count } depths with readings
    .help = give from 2 to { $most }

## The record of a plate, a piezometer or a stake.

readings-are-levels = { $place } holds levels, so settlement counts from its first reading
readings-not-from-zero = { $place }: { $column } does not start from zero, and is taken as settlement
    .help = If it holds the readings of a gauge, take the first off them
readings-of-two-instruments = { $place } has { $piezometer } too, and { $plate } is taken
    .help = For the other, give { $option }
readings-too-few = { $at }: there are fewer than two readings
    .help = name the columns with { $time } and { $value }
readings-time-backwards = { $at }: time runs backwards here
    .help = correct that date, and keep each plate on a sheet or in a file of its own
readings-at-one-time = { $at }: here and on many other days there are several readings at one time
    .help = correct that date, and keep each plate on a sheet or in a file of its own
readings-of-water-level = { $at }: { $column } holds levels of water, whose datum cannot be told
    .help = give the pore pressure at the tip, in kPa or in m of water
readings-of-staff = { $at }: { $column } holds the readings of a staff, which change with the place of the instrument
    .help = give the plate's level or its settlement
readings-settlement-or-level = { $at }: { $column } may hold settlement or levels
    .help = head it Settlement or Level, or give { $option } as settlement or level
readings-unit-assumed = { $place } gives no unit, and is read in m
    .help = If that is wrong, give { $option }
readings-unit-missing = { $at }: the unit of { $column } cannot be told
    .help = put it in the header, as in Settlement (mm) or Pressure (kPa), or give { $option } as one of m, cm, mm, ft, in, kPa, psf
readings-fall-back = { $at }: the settlement falls back here
    .help = See whether the rod was extended, or the column holds increments. If it holds levels, head it Level (m) or Cao độ (m)

## The sentences that say how a field record was read.

record-column-in = { $column }, in { $unit }
record-time = Time is { $source }.
record-settlement = Settlement, positive downwards, is { $source }.
record-settlement-negative = Settlement, negative downwards, is { $source }.
record-level = The level is { $source }.
record-pore-pressure = The whole pore pressure is { $source }.
record-excess-pressure = Excess pore pressure is { $source }.
record-lateral = Lateral movement is { $source }.
record-depth = Depth below the monitor is { $source }.
record-depth-negative = Depth below the monitor, negative downwards, is { $source }.

## The table on a sheet.

table-not-found = { $at }: there are no two rows of numbers
    .help = give a row for each reading, with a number in each column; separate them by semicolons, commas or tabs
table-followed-by-another = { $at }: a second table starts here
    .help = keep each table on a sheet or in a file of its own
table-without-rows = { $at }: there is nothing under the header
    .help = give the values in the rows below it
table-decimal-commas = { $at }: this row has more numbers than the header has columns for
    .help = with decimal commas, separate the columns by semicolons
table-column-unknown = { $at }: there is no column "{ $name }"
    .help = give its number with { $option }: { $columns }
table-column-ambiguous = { $at }: cannot tell which column holds the { $what }
    .help = give its number with { $option }: { $columns }
record-of-times = times
record-of-stresses = stresses
record-of-void-ratios = void ratios
record-of-compression = compression
record-of-depths = depths
record-of-lateral-movement = lateral movement
record-of-readings = readings
record-of-days = days or dates
table-unit-unknown = { $at }: "{ $name }" is no known unit for { $column }
    .help = give { $option } as one of { $units }
table-units-mixed = { $at }: { $column } has more than one unit
    .help = write all of it in one
table-unit-overridden = { $place } is read in { $name }, as { $option } says, though its header has another unit
table-mark-ambiguous = { $at }: the mark in { $number } could be a decimal or a thousands mark
    .help = save the numbers without thousands marks, and with a decimal point or as .xlsx
table-rows-skipped = { $place }: { $count } rows hold no reading and are left out, on lines { $lines }

## Times and dates.

date-unclear = "{ $text }" is not a plain date
    .help = write it as 2019-03-21
dates-not-in-given-order = { $at }: its dates cannot be read in that order
    .help = leave out { $option }
dates-order-ambiguous = { $at }: in dates such as { $date } the day cannot be told from the month
    .help = give { $option } as { $orders }
time-unit-assumed = { $place } gives no unit of time, and is read in days
    .help = If that is wrong, give { $option }
time-span-implausible = { $at }: { $column } spans thousands of years
    .help = write dates as 2019-03-21, or give { $option }
time-columns-disagree = { $at }: { $dates } and { $count } disagree about the time
    .help = correct the one that is wrong, or give { $option } as { $first } or { $second }
record-dates = dates
record-dates-where = dates, where { $written } is { $shown }
record-dates-with-clock = { $dates }, at the times in { $column }
record-column-as = { $column }, as { $dates }
record-spreadsheet-dates = { $column }, as a spreadsheet's dates
record-dates-in-headers = the headers, as { $dates }
record-days-in-headers = the headers, as the days { $days }
record-day-zero = { $source }, with day 0 on { $date }
record-agrees-with-dates = { $source }, which agree with the dates in { $column }
