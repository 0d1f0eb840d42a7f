## Groundwater

noun-region-or-head = vùng hoặc biên có `head`
line-runs-backwards = `{ $path }` đi ngược: x = { $x } đứng sau x = { $before }
    .help = liệt kê các điểm từ trái sang phải. Hai điểm có thể có cùng x để tạo một bậc
line-has-three-levels = `{ $path }` có ba điểm tại x = { $x }
    .help = giữ lại hai điểm: cao độ bên trái bậc và cao độ bên phải bậc
line-too-short = `{ $path }` cần ít nhất hai điểm
    .help = cho một cao độ, hoặc một đường như [[-20, 2], [20, -1]]
line-outside-section = một đường mực nước đi từ x = { $from } đến { $to }, nhưng mặt cắt đi từ { $left } đến { $right }, nên đường này nằm ngang trên toàn mặt cắt
    .help = Viết mỗi điểm dưới dạng [x, y]
boundary-head-interpolated = `{ $name }` là một biên, nên không thể nội suy cột nước của nó
    .help = cho một cao độ hoặc một đường
boundary-head-on-region = `{ $name }` là một vùng, nên không nhận `head` ở đây
    .help = cho cột nước của vùng trong `water.heads`
boundary-head-without-seepage = `head` của `{ $name }` chỉ có tác dụng khi tính thấm
    .help = thêm method = "seepage" vào [water], hoặc cho cột nước của một vùng trong `water.heads`
boundary-head-on-closed-edge = `{ $name }` là biên kín, nhưng `head` lại mở nó
    .help = bỏ `flow` hoặc bỏ `head`
under-fill-needs-closed-top = `under_fill` chỉ dùng cho biên `top` kín
    .help = viết top = {"{"} flow = "closed", under_fill = true {"}"}
seepage-needs-permeability = tính thấm cần hệ số thấm của `{ $name }`
    .help = cho `k`, kể cả với đất thoát nước, hoặc đặt vật liệu là non-porous
seepage-without-head = bài toán thấm không có cột nước ở đâu cả { $when }: không có biên hở nào nằm dưới mực nước hoặc dưới `head` của nó
    .help = cho `water.level` và mở một cạnh bên bằng flow = "open", hoặc cho cột nước ở một biên hay một vùng
seepage-not-converged = không tìm được mặt thoáng của dòng thấm ổn định
    .help = Giảm chênh lệch giữa các hệ số thấm, hoặc đổi `mesh.refinement`
chai-with-heads = đường thấm `{ $name }` dùng phương pháp "chai", vốn không xét nước trong đường thấm, nên không dùng được với `heads`
    .help = dùng phương pháp "zone"
uplift-needs-heads = không thể đánh giá đẩy nổi và gradient ra chỉ từ mực nước
    .help = cho cột nước của tầng chứa nước trong `water.heads`, hoặc dùng method = "seepage"
steady-pressure-taken-off = số đọc của `{ $name }` là áp lực nước lỗ rỗng tổng, nên áp lực ổn định của từng ngày được trừ đi để có áp lực dư
standing-water-slopes = tại x = { $x }, nước ngập sâu { $depth } m trên mặt đất dưới một đoạn dốc hoặc một bậc của mực nước, và gây tải lên đất
    .help = Giữ đường mực nước nằm ngang ở mọi chỗ cao hơn mặt đất. Khi chưa đắp đê, cho đường thấp hơn rồi nâng lên trong một giai đoạn
boundary-head-loads-nothing = `head` của `{ $name }` cao hơn mặt đất, nhưng cột nước không gây tải. Áp lực nước lỗ rỗng ở đó không có nước mặt đè lên
    .help = Với sông hay hồ chứa, hãy cho mặt nước trong `water.level`
level-at-closed-side = mực nước gặp biên `{ $side }` dưới mặt đất, nhưng biên này kín, nên dòng thấm không giữ nước ở cao độ đó
    .help = Đặt flow = "open" cho biên này trong [boundaries] để giữ mực nước, hoặc flow = "closed" nếu không có nước đi qua
pressure-jumps = áp lực nước lỗ rỗng ổn định nhảy bậc giữa `{ $upper }` và `{ $lower }`, nên lớp này không chịu ảnh hưởng cột nước của lớp kia
    .help = Đặt cột nước "interpolate" cho lớp ít thấm hơn, hoặc dùng method = "seepage"
aquifer-follows-line = `{ $name }` nằm dưới lớp sét, nhưng cột nước của nó đi theo đường bão hòa. Cột nước thực có thể vẫn cao ở nơi đường này thấp và đẩy nổi lớp sét
    .help = Cho cột nước riêng của lớp này trong `water.heads`, hoặc dùng method = "seepage"
drains-reach-aquifer = `{ $name }` chạm tới `{ $aquifer }` có cột nước khác, nên nước chảy qua chúng mãi mãi. Điều đó làm đổi cột nước trong sét, nhưng `{ $aquifer }` vẫn giữ cột nước đã cho
    .help = Để biết tầng này bị giảm áp bao nhiêu, dùng method = "seepage" với cột nước của nó đặt ở một biên. Hoặc dừng chúng phía trên tầng này
collapse-by-heads = nền đất bị phá hoại sau khi chịu được { $percent } % mức thay đổi cột nước của giai đoạn
    .help = Hạ cột nước bằng giếng giảm áp, hoặc thêm tải ở nơi tầng phủ mỏng
uplift = sau `{ $stage }`, trọng lượng tầng phủ tại x = { $x } chỉ bằng { $factor } lần áp lực nước bên dưới tại y = { $y }. Dưới 1 thì tầng phủ bị đẩy nổi
    .help = Hạ cột nước bằng giếng giảm áp, thêm tải, hoặc đào nông hơn
high-exit-gradient = sau `{ $stage }`, nước thoát ra khỏi đất tại x = { $x } với gradient { $gradient }. Đất bị đùn sủi ở { $critical }, và xói ngầm có thể bắt đầu sớm hơn
    .help = Kéo dài đường thấm, hoặc phủ tầng lọc lên chỗ đó
criterion-uplift-factor = hệ số chống đẩy nổi
criterion-exit-gradient = gradient ra
estimate-needs-hydrostatic-water = phép tính tay không xét `heads` hay dòng thấm
    .help = dùng `run`, hoặc tính tay chỉ với mực nước
estimate-water-taken-as-level = Mực nước ngầm được coi là nằm ngang, ở cao độ của nó trên đường thẳng đứng này.
estimate-membrane-assumed = Chân không trong `{ $name }` được coi là tác dụng tới mặt đất như khi có màng kín khí, nên độ lún tính ra lớn hơn thực tế.
check-seepage = thấm ổn định
check-between-levels = { $low } đến { $high }
check-head = cột nước của { $name } { $level } m
check-head-interpolated = cột nước của { $name } được nội suy
method-seepage = Áp lực nước lỗ rỗng ổn định được tính từ dòng thấm có mặt thoáng. Khi nó thay đổi, đất không thoát nước sẽ cố kết theo.
method-given-heads = Áp lực nước lỗ rỗng ổn định được tính từ mực nước và các cột nước đã cho. Khi nó thay đổi, đất không thoát nước sẽ cố kết theo.
method-no-membrane = Khi không có màng kín khí, mặt đất giữa các đường thấm vẫn ở áp suất khí quyển.
groundwater-heading = Nước ngầm
groundwater-table-caption = Nước ngầm ổn định lúc ban đầu và ở cuối mỗi giai đoạn. Gradient ra là giá trị trung bình trên 0,5 m đất đầu tiên.
groundwater-discharge-per-metre = lưu lượng thấm (m³/ngày trên 1 m)
groundwater-discharge-of-ring = lưu lượng thấm (m³/ngày)
groundwater-at = tại x (m)
groundwater-caption = Nước ngầm ổn định sau “{ $stage }”, không kể áp lực dư.
groundwater-heads = Cột nước từ { $low } đến { $high } m.
groundwater-arrows = Mũi tên dài nhất ứng với vận tốc thấm { $flux } m/ngày, mũi tên ngắn nhất chậm hơn tới 10 000 lần.
groundwater-equal-head = đường đẳng cột nước (m)
groundwater-phreatic-line = đường bão hòa
groundwater-standing-water = nước mặt
groundwater-flow = dòng thấm
verify-thiem = Giếng Thiem
verify-charny = Đập Charny, có mặt thoáng
verify-discharge = lưu lượng thấm (m³/ngày)
verify-relative-error = sai số tương đối

permeability-without-effect = `{ $path }` chỉ có tác dụng khi drainage = "undrained", hoặc khi đất thoát nước và mô hình có tính thấm

collapse-in-first-groundwater = nền đất không đứng vững dưới trọng lượng bản thân với nước ngầm ban đầu
    .help = Xem cơ chế phá hoại trong báo cáo. Nếu đất bị đẩy nổi, hãy kiểm tra `water.heads` và từng `head` trong [boundaries]
drawdown-lightens-clay = trong `{ $stage }` nước hạ thấp trong `{ $name }`, và đất này lập tức có trọng lượng `gamma` thay cho `gamma_sat`. Đất không thoát nước thực ra vẫn giữ nước, nên các hệ số an toàn quá cao và áp lực nước lỗ rỗng quá thấp
    .help = Cho `gamma` bằng `gamma_sat` của nó
undrained-aquifer-is-sealed = `{ $name }` có cột nước riêng, nhưng là đất không thoát nước và không có biên hở. Áp lực dư của nó chỉ thoát được qua đất xung quanh, nên nó theo sự thay đổi cột nước quá chậm
    .help = Đặt nó là đất thoát nước, hoặc mở một cạnh bên hay đáy trong [boundaries]
side-head-acts-on-cover = `head` của `{ $name }` cao hơn mặt đất và tác dụng trên toàn bộ cạnh đó, kể cả trong sét. Nó có thể đẩy nổi lớp sét ở góc đó
    .help = Để chỉ cấp nước cho tầng chứa nước, hãy cho cột nước ở `base`, hoặc ở một vùng nhỏ của tầng đó trong `water.heads`
pressure-on-bare-face = tại x = { $x }, y = { $y }, áp lực nước lỗ rỗng ở bề mặt lớn hơn áp lực nước bên ngoài. Nó đẩy bật lớp mặt, trừ khi đất có `tensile_strength`
    .help = Cho đường mực nước hoặc cột nước hạ xuống tới bề mặt ở đó

head-far-above = cột nước { $head } m nằm cao hơn nhiều so với mặt cắt, có đỉnh ở { $top } m
    .help = Cột nước là một cao độ tính bằng m, theo cùng mốc với mặt đất. Nó không phải là áp lực
