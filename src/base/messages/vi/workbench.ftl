### Bàn làm việc.

workbench-ready = Bàn làm việc đang mở tại địa chỉ ở trên. Nhấn Ctrl-C để đóng.
workbench-no-browser = không khởi động được trình duyệt
    .help = Hãy chép địa chỉ ở trên vào trình duyệt
workbench-not-started = không khởi động được bàn làm việc: { $error }
    .help = hãy bỏ --port để chương trình tự chọn một cổng còn trống
workbench-bad-request = bàn làm việc không hiểu yêu cầu của trang: { $error }
    .help = hãy tải lại trang
workbench-fault = softground gặp lỗi nội bộ và đã bỏ dở việc này
    .help = mô hình không bị ảnh hưởng. Chi tiết có trong cửa sổ dòng lệnh

## Tệp.

file-not-in-folder = không có tệp { $path } trong thư mục của mô hình, và bàn làm việc không đọc nơi nào khác
    .help = hãy chép tệp vào thư mục đó, và ghi đường dẫn tính từ đó
model-name-invalid = { $name } không thể là tên tệp mô hình
    .help = hãy đặt tên có đuôi .toml, như duong.toml
record-name-invalid = { $name } không phải là tệp số liệu quan trắc
    .help = hãy lưu số liệu thành tệp .csv hoặc .xlsx
file-changed-outside = { $name } đã bị chương trình khác sửa, nên chưa được lưu
    .help = hãy nạp tệp đã sửa, hoặc lưu bản của bạn với tên khác

## Chỉnh sửa.

edit-without-place = mô hình không còn mục đó
    .help = hãy thử lại
edit-name-taken = tên { $name } đã được dùng
    .help = hãy chọn tên khác

## Tính toán và nghiên cứu.

job-running = một phép tính khác đang chạy
    .help = hãy chờ, hoặc hủy nó
job-unknown = kết quả đó không còn được giữ
    .help = hãy tính lại mô hình
job-range-invalid = không dùng được khoảng giá trị của `{ $key }`
    .help = giá trị đầu phải nhỏ hơn giá trị cuối, bước phải dương và không dài hơn khoảng
job-too-many-cases = khảo sát có { $count } trường hợp, mà bàn làm việc chỉ tính tối đa { $most }
    .help = hãy tăng bước, hoặc dùng `softground sweep`
job-design-passes = đạt
job-design-fails = không đạt
