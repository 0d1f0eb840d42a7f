### Words that all errors and warnings share.

level-error = error
level-help = help
on-line = line { $line }: { $message }
more-errors = and { $count } more errors
error-summary = { $error-statement }; { $error-help }
did-you-mean = did you mean `{ $best }`?
choose-from = choose from { $names }
none-to-choose = the model has none yet: add it first
unit-per-day = { $unit }/day
unit-per-year = { $unit }/year
