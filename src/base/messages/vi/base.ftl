### Các từ dùng chung cho mọi lỗi và cảnh báo.

level-error = lỗi
level-help = cách sửa
on-line = dòng { $line }: { $message }
more-errors = và { $count } lỗi nữa
error-summary = { $error-statement }; { $error-help }
did-you-mean = có phải là `{ $best }` không?
choose-from = hãy chọn trong số { $names }
none-to-choose = mô hình chưa có mục nào: hãy thêm trước
unit-per-day = { $unit }/ngày
unit-per-year = { $unit }/năm
