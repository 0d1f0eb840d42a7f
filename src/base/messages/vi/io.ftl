### Đọc và ghi tệp.

## Đọc tệp.

file-unreadable = không đọc được { $path }: { $error }
    .help = hãy kiểm tra đường dẫn
file-too-large = { $path } lớn hơn giới hạn { $limit } MB
    .help = hãy kiểm tra xem có đúng là tệp cần dùng không
file-not-unicode = tệp không dùng bảng mã Unicode và được đọc theo { $encoding }; nếu dấu tiếng Việt bị sai, hãy lưu lại ở dạng UTF-8

## Ghi tệp.

out-not-a-folder = { $path } không phải là thư mục
    .help = hãy chọn thư mục khác để ghi kết quả
out-would-replace-input = kết quả sẽ ghi đè lên { $path }, nhưng đó là tệp đầu vào của lệnh này. Chưa có tệp nào được ghi
    .help = hãy chọn thư mục khác để ghi kết quả, hoặc đổi tên tệp đó
out-would-replace-foreign-file = kết quả sẽ ghi đè lên { $path }, nhưng tệp đó không do softground tạo ra. Chưa có tệp nào được ghi
    .help = hãy chọn thư mục khác để ghi kết quả, hoặc đổi tên tệp đó
file-unwritable = không ghi được { $path }: { $error }
    .help = hãy kiểm tra quyền ghi vào thư mục, dung lượng trống của ổ đĩa, và xem tệp có đang mở trong chương trình khác không
file-exists = { $path } đã tồn tại và được giữ nguyên
    .help = hãy chọn tên khác
file-not-created = không ghi được { $path }: { $error }
    .help = hãy kiểm tra xem thư mục có tồn tại và có cho phép ghi không
new-written = Đã ghi { $path }. Hãy sửa tệp này, rồi chạy:
