### Từ ngữ của report.html và của các bảng dùng chung với cửa sổ lệnh.

## Phần tóm tắt ở đầu báo cáo

report-default-title = Nền đắp trên đất yếu
report-outcome-failed = NỀN ĐẤT BỊ PHÁ HOẠI.
report-outcome-met = Đạt tất cả các yêu cầu.
report-outcome-not-met = CÓ YÊU CẦU KHÔNG ĐẠT.
report-outcome-completed = Đã tính xong tất cả các giai đoạn.
report-outcome-stopped = PHÂN TÍCH BỊ DỪNG GIỮA CHỪNG.
report-settlement-at = Độ lún tại { $name }: { $settlement } m vào ngày { $day }.
report-degree-reached = Độ cố kết { $degree } %, độ lún cuối cùng { $settlement } m.
report-lowest-factor = Hệ số an toàn nhỏ nhất: { $factor }, sau giai đoạn { $stage }.
report-warning = Cảnh báo: { $warning }

## Bảng các yêu cầu

report-column-criterion = yêu cầu
report-column-value = giá trị
report-column-limit = giới hạn
report-column-margin = dự trữ
report-column-verdict = kết luận
report-criterion-degree = độ cố kết
report-criterion-residual-settlement = độ lún còn lại
report-criterion-settlement-rate = tốc độ lún còn lại
report-criterion-safety-factor = hệ số an toàn
report-criterion-bishop-factor = hệ số ổn định theo Bishop
report-criterion-ordinary-factor = hệ số ổn định theo phân mảnh cổ điển
report-criterion-end-time = thời gian
report-criterion-crest-level = cao độ đỉnh nền đắp
report-criterion-filling-settlement-rate = tốc độ lún khi đắp
report-criterion-filling-lateral-rate = tốc độ chuyển vị ngang khi đắp
report-criterion-stages-completed = các giai đoạn hoàn thành
report-mm-per-year = { $value } mm/năm
report-mm-per-day = { $value } mm/ngày
report-days = { $value } ngày
report-not-found = không xác định được
report-pass = đạt
report-fail = KHÔNG ĐẠT
report-not-evaluated = Không đánh giá được yêu cầu "{ $name }": { $reason }.
report-not-evaluated-line = Không đánh giá được yêu cầu "{ $name }": { $reason }.

## Bảng các giai đoạn

report-column-stage = giai đoạn
report-column-end = ngày kết thúc
report-column-settlement = độ lún { $name } (m)
report-column-pressure = áp lực nước lỗ rỗng dư lớn nhất (kPa)
report-column-safety-factor = hệ số an toàn
report-column-ordinary = phân mảnh cổ điển

## Mặt cắt và thông số

report-heading-section = Mặt cắt và thông số
report-section-caption = { $geometry }, { $strain }; { $count } phần tử { $element }
report-plane-strain = Biến dạng phẳng
report-axisymmetric = Đối xứng trục
report-small-strain = biến dạng nhỏ
report-large-strain = biến dạng lớn
report-water-level = mực nước
report-materials-caption = Vật liệu dùng trong tính toán. Tệp mô hình gốc nằm ở cuối báo cáo.
report-column-name = tên
report-column-model = mô hình
report-column-drainage = thoát nước
report-profile-caption = Trạng thái ban đầu tại giữa mỗi lớp; ứng suất hữu hiệu tính bằng kPa.
report-column-region = lớp
report-column-kx = kx (m/ngày)
report-column-ky = ky (m/ngày)
report-column-cv = cv (m2/năm)
report-heading-model = Tệp mô hình

## Đường thấm thẳng đứng và cọc

report-drains-caption = Đường thấm thẳng đứng.
report-column-method = phương pháp
report-column-pattern = lưới
report-column-spacing = khoảng cách (m)
report-column-from-x = từ x
report-column-to-x = đến x
report-column-tip = cao độ mũi
report-triangular = tam giác
report-square = ô vuông
report-conversions-legend = Quy đổi về mặt cắt: k tính bằng m/ngày; ΔU là độ lệch lớn nhất của độ cố kết so với lời giải Hansbo; giá trị dương nghĩa là cố kết nhanh hơn.
report-column-area-ratio = tỷ diện tích
report-column-wall = bề dày (m)
report-column-in-region = lớp
report-column-kx-smear = kx xáo động
report-column-t90-ratio = tỷ số t90

## Biểu đồ và đường đồng mức

report-heading-time = Diễn biến theo thời gian
report-heading-across = Phân bố trên mặt cắt
report-heading-mechanism = Cơ chế phá hoại
report-axis-time = thời gian (ngày)
report-axis-fill = chiều cao đắp (m)
report-axis-settlement = độ lún (m)
report-axis-pressure = áp lực nước lỗ rỗng dư (kPa)
report-axis-outwards = chuyển vị ngang ra ngoài (m)
report-axis-rightwards = chuyển vị ngang sang phải (m)
report-measured-series = { $name }, quan trắc
report-hand-series = tính tay, Sc tại x = 0
report-on-day = ngày { $day }
report-lateral-caption = { $name }: chuyển vị ngang theo quan trắc (chấm) và tính toán (đường)
report-trough-caption = Độ lún của mặt đất tự nhiên
report-toe-caption = Chuyển vị ngang dưới chân taluy, từ độ sâu { $depth } m
report-settlement-contours = { $stage }, ngày { $day }: độ lún (m)
report-pressure-contours = { $stage }, ngày { $day }: áp lực nước lỗ rỗng dư (kPa)
report-mechanism-caption = Chuyển vị tương đối khi phá hoại, sau giai đoạn { $stage }: hệ số { $factor }
