### Nội dung mà các lệnh `run`, `check` và `verify` in ra.

## Dùng chung cho mọi lệnh

warning-line = cảnh báo: { $warning }
run-record-read = đã đọc: { $record }
interrupt-notice = sẽ dừng sau bước này; nhấn Ctrl-C lần nữa để dừng ngay
threads-not-started = không khởi động được các luồng tính toán: { $error }
    .help = hãy giảm --threads

## softground run

run-progress = { $stage }, ngày { $day }
run-stage-done = giai đoạn { $number }/{ $count }, { $stage }: xong vào ngày { $day }
run-stages-legend = Độ lún tại các điểm quan trắc vào cuối mỗi giai đoạn:
run-column-end = kết thúc (ngày)
run-column-pressure = áp lực dư lớn nhất (kPa)
run-column-ordinary = phân mảnh cổ điển
run-column-carried = chịu được (%)
run-reading-level = { $name } tại y = { $y }
run-reading = { $place } vào ngày { $day }: quan trắc { $measured }, tính toán { $computed }
run-reading-not-reached = { $place } vào ngày { $day }: quan trắc { $measured }, chưa tính tới ngày đó
run-stopped = lỗi: { $message }
run-partial-results = Kết quả tính đến thời điểm đó nằm trong { $folder }.
run-files = Trong { $folder }: report.html, history.csv, summary.json.
run-files-with-fields = Trong { $folder }: report.html, history.csv, summary.json, và results.pvd để mở bằng ParaView.

## softground check

check-section = { $geometry }, x từ { $x0 } đến { $x1 } m, y từ { $y0 } đến { $y1 } m; { $water }.
check-water-level = mực nước { $level } m
check-no-water-level = không có mực nước
check-mesh = Lưới phần tử: { $elements } phần tử { $element }, { $nodes } nút, { $area } m2.
check-materials = Vật liệu
check-profile = Trạng thái ban đầu tại giữa mỗi lớp (ứng suất hữu hiệu tính bằng kPa)
check-drains = Đường thấm thẳng đứng
check-conversions = Đường thấm và cọc trong mặt cắt
check-active-at-start = Có sẵn từ đầu
check-stages = Các giai đoạn
check-column-type = loại
check-column-days = số ngày
check-column-until = chờ đến khi
check-column-changes = thay đổi
check-until-degree = đạt { $percent } % độ lún cuối cùng
check-until-pressure = áp lực nước lỗ rỗng dư còn { $pressure } kPa
check-until-residual = độ lún còn lại là { $settlement } m
check-until-safety = giai đoạn sau có hệ số an toàn { $factor }
check-add = thêm { $name }
check-remove = bỏ { $name }
check-new-material = { $name } đổi thành { $material }
check-vacuum = hút chân không { $suction } kPa trong { $name }
check-load = { $name } bằng { $value } { $unit }
check-reset = đưa chuyển vị về 0
check-safety = tính các hệ số an toàn

## softground verify

verify-ramp = Tải trọng tăng tuyến tính
verify-barron-free = Barron, biến dạng tự do
verify-barron-equal = Barron, biến dạng đều
verify-hansbo = Hansbo, có vùng xáo động và sức cản giếng
verify-degree = độ cố kết
verify-pressure = áp lực
verify-benchmark = bài toán kiểm chứng
verify-quantity = đại lượng
verify-time-factor = nhân tố thời gian
verify-exact = chính xác
verify-computed = tính toán
verify-error = sai số
verify-axis-settlement = độ lún / độ lún cuối cùng
verify-axis-pressure = áp lực / áp lực ban đầu
verify-each-step = softground, từng bước
verify-passed = Tất cả đều đạt: sai số lớn nhất là { $error }, cho phép { $allowed }.
verify-failed = KHÔNG ĐẠT: sai số lớn nhất là { $error }, cho phép { $allowed }.
benchmark-stopped = { $name }: { $message }
    .help = xin hãy báo lỗi này cho nhóm phát triển
