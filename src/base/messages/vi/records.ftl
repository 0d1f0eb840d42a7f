### Bảng số liệu hiện trường và thí nghiệm: cách đọc, lỗi và cảnh báo.

## Vị trí trong tệp, và các từ dùng chung.

record-sheet = { $file }, trang tính "{ $name }"
record-at-line = { $place }, dòng { $line }
record-lines = { $place }, từ dòng { $first } đến dòng { $last }.
record-column = cột { $number }
record-headed-column = cột { $number } "{ $header }"
record-columns = các cột từ { $first } đến { $last }
record-and = và
record-or = hoặc
record-read-line = đã đọc: { $taken }
record-unit-days = ngày
record-unit-weeks = tuần
record-unit-months = tháng
record-unit-years = năm
record-unit-hours = giờ
record-unit-minutes = phút
record-unit-seconds = giây
record-unit-of-water = { $unit } cột nước

## Tệp và trang tính.

record-unreadable = không đọc được { $name }: { $why }
    .help = hãy lưu lại tệp ở dạng .xlsx hoặc .csv
record-old-format = đây là tệp .xls kiểu cũ, hoặc tệp có mật khẩu
record-too-many-columns = tệp có hơn { $most } cột
record-too-large = tệp quá lớn
record-no-cells = tệp không có trang tính nào chứa ô dữ liệu
record-choose-sheet = hãy khai báo { $option } là một trong { $names }
sheets-all-hidden = { $file } chỉ có các trang tính bị ẩn
    .help = { $help }
sheet-in-text-file = { $file } không có trang tính
    .help = hãy bỏ { $option }
sheet-unknown = { $file } không có trang tính "{ $name }"
    .help = { $help }
sheet-ambiguous = { $file } có bảng số liệu trên nhiều trang tính
    .help = { $help }

## Số liệu thí nghiệm nén cố kết.

e0-out-of-range = --e0 phải nằm trong khoảng từ 0 đến 50
    .help = hãy khai báo hệ số rỗng, ví dụ --e0 1.8
test-too-short = { $at }: có ít hơn hai số đọc
    .help = hãy ghi mỗi số đọc trên một dòng, có số ở cả hai cột
step-time-not-rising = { $at }: thời gian không tăng ở dòng này
    .help = hãy ghi các số đọc của một cấp tải, theo đúng thứ tự
void-ratio-missing = { $at }: { $column } không cho biết hệ số rỗng
    .help = hãy khai báo hệ số rỗng ứng với dòng đầu tiên, ví dụ --e0 1.8
specimen-height-missing = { $at }: { $column } không cho biết chiều cao mẫu
    .help = hãy khai báo chiều cao mẫu ở số đọc đầu tiên kèm đơn vị, ví dụ --height 20mm
specimen-height-invalid = "{ $text }" không phải là chiều cao của một mẫu thí nghiệm
    .help = hãy khai báo chiều cao mẫu ở số đọc đầu tiên kèm đơn vị, ví dụ --height 20mm
specimen-height-not-used = --height không được dùng, vì { $column } bắt đầu từ { $first } { $unit }
stress-unit-assumed = { $place } không ghi đơn vị nên được đọc theo kPa
    .help = Nếu không đúng, hãy khai báo --unit
stress-unit-missing = { $at }: không xác định được đơn vị của ứng suất
    .help = hãy ghi đơn vị vào tiêu đề cột, ví dụ Áp lực (kPa), hoặc khai báo --unit
stress-unit-implausible = { $at }: nếu đơn vị là { $unit } thì thí nghiệm kết thúc ở { $highest } kPa, không hợp lý với thí nghiệm nén cố kết
    .help = hãy khai báo đúng đơn vị bằng --unit
step-clock-not-from-zero = { $at }: { $column } không tính giờ, phút và giây từ 0
    .help = hãy ghi thời gian kể từ lúc đặt tải, ví dụ 0:00:15
step-time-unit-missing = { $at }: không xác định được đơn vị thời gian
    .help = hãy ghi đơn vị vào tiêu đề cột, ví dụ Thời gian (phút), hoặc khai báo --time-unit
compression-kind-unknown = { $at }: không xác định được { $column } chứa đại lượng gì
    .help = hãy đặt tiêu đề cột là Hệ số rỗng, Chiều cao (mm), Số đọc (mm) hoặc Biến dạng (%); nếu là hệ số rỗng thì chỉ cần --void-ratio-column { $number }
compression-unit-missing = { $at }: không xác định được đơn vị của { $column }
    .help = hãy ghi đơn vị vào tiêu đề cột, ví dụ Số đọc (mm), hoặc khai báo --value-unit
compression-beyond-voids = { $at }: theo { $column }, mẫu bị nén nhiều hơn cả thể tích lỗ rỗng
    .help = hãy kiểm tra đơn vị của cột, --height và --e0
record-stress = Ứng suất lấy theo { $column }, đơn vị { $unit }.
record-stress-repeated = Ứng suất lấy theo { $column }, đơn vị { $unit }; nếu nhiều dòng có cùng ứng suất thì lấy dòng cuối.
record-unit-clock = giờ, phút và giây
record-unit-of-each-cell = ghi trong từng ô
record-void-ratio = Hệ số rỗng lấy theo { $column }.
record-height = Chiều cao mẫu lấy theo { $column }, đơn vị { $unit }.
record-dial-falling = Biến dạng nén lấy theo { $column }, đơn vị { $unit }, số đọc giảm dần.
record-dial-rising = Biến dạng nén lấy theo { $column }, đơn vị { $unit }, số đọc tăng dần.
record-strain-percent = Biến dạng tương đối lấy theo { $column }, tính bằng %.
record-strain-fraction = Biến dạng tương đối lấy theo { $column }, ở dạng số thập phân.

## Số liệu ống đo nghiêng.

profile-unit-missing = { $at }: không xác định được đơn vị của { $column }
    .help = hãy ghi đơn vị vào tiêu đề cột, ví dụ Độ sâu (m) và Chuyển vị (mm), hoặc khai báo { $option }
profile-dates-and-days = { $at }: có cột mang tiêu đề là ngày tháng, có cột lại là số ngày
    .help = hãy ghi tiêu đề các cột theo cùng một cách
profile-several-days = { $at }: tiêu đề của { $column } ghi nhiều ngày
    .help = hãy chỉ ghi một ngày, ví dụ Ngày 40 (mm)
profile-of-settlement = { $at }: bảng này có vẻ ghi độ lún theo độ sâu
    .help = hãy dùng một điểm quan trắc và một bảng riêng cho mỗi độ sâu; nếu đây là ống đo nghiêng thì khai báo { $option } là lateral
profile-of-increments = { $at }: { $column } chứa số gia
    .help = hãy chỉ ghi chuyển vị tích lũy
profile-column-without-day = { $place }: { $column } không ghi ngày nên bị bỏ qua
profile-depth-twice = { $at }: độ sâu này có hai số đọc trong cùng một ngày
    .help = hãy để mỗi ống đo và mỗi phương đo trên một trang tính hoặc một tệp riêng
profile-depth-count = { $at }: có { $count } độ sâu có số đọc
    .help = cần có từ 2 đến { $most } độ sâu

## Số liệu bàn đo lún, đầu đo áp lực nước lỗ rỗng và cọc đo chuyển vị.

readings-are-levels = { $place } ghi cao độ, nên độ lún được tính từ số đọc đầu tiên
readings-not-from-zero = { $place }: { $column } không bắt đầu từ 0 và được coi là độ lún
    .help = Nếu đó là số đọc của đồng hồ đo, hãy lấy các số đọc trừ đi số đọc đầu tiên
readings-of-two-instruments = { $place } còn có { $piezometer }, nhưng chương trình dùng { $plate }
    .help = Để dùng cột kia, hãy khai báo { $option }
readings-too-few = { $at }: có ít hơn hai số đọc
    .help = hãy chỉ rõ các cột bằng { $time } và { $value }
readings-time-backwards = { $at }: thời gian bị lùi lại ở dòng này
    .help = hãy sửa ngày đó, và để mỗi bàn đo lún trên một trang tính hoặc một tệp riêng
readings-at-one-time = { $at }: ở dòng này và ở nhiều ngày khác có nhiều số đọc cùng một thời điểm
    .help = hãy sửa ngày đó, và để mỗi bàn đo lún trên một trang tính hoặc một tệp riêng
readings-of-water-level = { $at }: { $column } ghi mực nước, nhưng không xác định được mốc cao độ
    .help = hãy ghi áp lực nước lỗ rỗng tại đầu đo, tính bằng kPa hoặc m cột nước
readings-of-staff = { $at }: { $column } ghi số đọc mia, vốn thay đổi theo vị trí đặt máy
    .help = hãy ghi cao độ hoặc độ lún của bàn đo lún
readings-settlement-or-level = { $at }: { $column } có thể là độ lún, cũng có thể là cao độ
    .help = hãy đặt tiêu đề cột là Độ lún hoặc Cao độ, hoặc khai báo { $option } là settlement hoặc level
readings-unit-assumed = { $place } không ghi đơn vị nên được đọc theo m
    .help = Nếu không đúng, hãy khai báo { $option }
readings-unit-missing = { $at }: không xác định được đơn vị của { $column }
    .help = hãy ghi đơn vị vào tiêu đề cột, ví dụ Độ lún (mm) hoặc Áp lực (kPa), hoặc khai báo { $option } là một trong m, cm, mm, ft, in, kPa, psf
readings-fall-back = { $at }: độ lún giảm đi ở dòng này
    .help = Hãy xem cần đo có được nối dài không, hoặc cột có chứa số gia không. Nếu cột ghi cao độ, hãy đặt tiêu đề là Level (m) hoặc Cao độ (m)

## Các câu cho biết số liệu hiện trường được đọc như thế nào.

record-column-in = { $column }, đơn vị { $unit }
record-time = Thời gian lấy theo { $source }.
record-settlement = Độ lún, mang dấu dương khi đi xuống, lấy theo { $source }.
record-settlement-negative = Độ lún, mang dấu âm khi đi xuống, lấy theo { $source }.
record-level = Cao độ lấy theo { $source }.
record-pore-pressure = Áp lực nước lỗ rỗng toàn phần lấy theo { $source }.
record-excess-pressure = Áp lực nước lỗ rỗng dư lấy theo { $source }.
record-lateral = Chuyển vị ngang lấy theo { $source }.
record-depth = Độ sâu dưới điểm quan trắc lấy theo { $source }.
record-depth-negative = Độ sâu dưới điểm quan trắc, mang dấu âm khi đi xuống, lấy theo { $source }.

## Bảng số liệu trên một trang tính.

table-not-found = { $at }: không tìm thấy đủ hai dòng số liệu
    .help = hãy ghi mỗi số đọc trên một dòng, mỗi cột một số; ngăn cách các cột bằng dấu chấm phẩy, dấu phẩy hoặc dấu tab
table-followed-by-another = { $at }: một bảng thứ hai bắt đầu từ dòng này
    .help = hãy để mỗi bảng trên một trang tính hoặc một tệp riêng
table-without-rows = { $at }: không có số liệu dưới dòng tiêu đề
    .help = hãy ghi các giá trị vào những dòng bên dưới
table-decimal-commas = { $at }: dòng này có nhiều số hơn số cột của tiêu đề
    .help = nếu dùng dấu phẩy thập phân, hãy ngăn cách các cột bằng dấu chấm phẩy
table-column-unknown = { $at }: không có cột "{ $name }"
    .help = hãy khai báo số thứ tự của cột bằng { $option }: { $columns }
table-column-ambiguous = { $at }: không xác định được cột nào chứa { $what }
    .help = hãy khai báo số thứ tự của cột bằng { $option }: { $columns }
record-of-times = thời gian
record-of-stresses = ứng suất
record-of-void-ratios = hệ số rỗng
record-of-compression = biến dạng nén
record-of-depths = độ sâu
record-of-lateral-movement = chuyển vị ngang
record-of-readings = số đọc
record-of-days = số ngày hoặc ngày tháng
table-unit-unknown = { $at }: "{ $name }" không phải là đơn vị dùng được cho { $column }
    .help = hãy khai báo { $option } là một trong { $units }
table-units-mixed = { $at }: { $column } có nhiều đơn vị khác nhau
    .help = hãy ghi cả cột theo một đơn vị
table-unit-overridden = { $place } được đọc theo đơn vị { $name } như khai báo ở { $option }, dù tiêu đề cột ghi đơn vị khác
table-mark-ambiguous = { $at }: dấu trong số { $number } có thể là dấu thập phân, cũng có thể là dấu ngăn cách hàng nghìn
    .help = hãy bỏ dấu ngăn cách hàng nghìn, rồi lưu với dấu chấm thập phân hoặc ở dạng .xlsx
table-rows-skipped = { $place }: { $count } dòng không có số đọc nên bị bỏ qua, ở các dòng { $lines }

## Thời gian và ngày tháng.

date-unclear = "{ $text }" không phải là một ngày tháng rõ ràng
    .help = hãy viết theo dạng 2019-03-21
dates-not-in-given-order = { $at }: không đọc được ngày tháng theo thứ tự đã khai báo
    .help = hãy bỏ { $option }
dates-order-ambiguous = { $at }: với cách ghi như { $date } thì không phân biệt được ngày và tháng
    .help = hãy khai báo { $option } là { $orders }
time-unit-assumed = { $place } không ghi đơn vị thời gian nên được đọc theo ngày
    .help = Nếu không đúng, hãy khai báo { $option }
time-span-implausible = { $at }: { $column } kéo dài hàng nghìn năm
    .help = hãy viết ngày tháng theo dạng 2019-03-21, hoặc khai báo { $option }
time-columns-disagree = { $at }: thời gian ở { $dates } và { $count } không khớp nhau
    .help = hãy sửa cột bị sai, hoặc khai báo { $option } là { $first } hoặc { $second }
record-dates = ngày tháng
record-dates-where = ngày tháng, trong đó { $written } là { $shown }
record-dates-with-clock = { $dates }, với giờ đo ở { $column }
record-column-as = { $column }, ở dạng { $dates }
record-spreadsheet-dates = { $column }, ở dạng số ngày tháng của bảng tính
record-dates-in-headers = tiêu đề các cột, ở dạng { $dates }
record-days-in-headers = tiêu đề các cột, là các ngày { $days }
record-day-zero = { $source }, với ngày 0 là { $date }
record-agrees-with-dates = { $source }, khớp với ngày tháng ở { $column }
