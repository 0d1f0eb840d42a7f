### Lỗi trong lưới Gmsh.

## Tệp không phân tích được

msh-without-header = tệp không bắt đầu bằng { $section } nên không phải là tệp MSH
    .help = hãy dùng tệp .msh do Gmsh ghi ra, không phải tệp .geo: gmsh -2 section.geo
msh-version = MSH { $version } không được hỗ trợ
    .help = hãy lưu với -format msh41 hoặc -format msh22
msh-partitioned = lưới phần tử đã bị chia miền
    .help = hãy lưu lưới mà không chia miền
msh-too-large = lưới có hơn { $cells } tam giác, hoặc hơn { $groups } nhóm Physical
    .help = hãy chia lưới thưa hơn, hoặc dùng ít nhóm hơn
msh-damaged = { $what }
    .help = hãy chia lưới lại trong Gmsh và lưu thành tệp .msh
msh-unsupported = { $what }
    .help = { $error-help }
msh-at-byte = { $what-statement }, tại byte { $byte } trong { $section }
msh-at-line = { $what-statement }, tại dòng { $line } trong { $section }
msh-cut-short = tệp bị cắt cụt
msh-section-too-short = mục này kết thúc sớm hơn so với phần đầu mục khai báo
msh-section-too-long = mục này chứa nhiều dữ liệu hơn so với phần đầu mục khai báo
msh-not-a-number = { $word } không phải là số cần có ở đây
msh-text-after-section = có dữ liệu thừa sau khi mục kết thúc
msh-second-mesh = có một lưới thứ hai bắt đầu
msh-byte-order = dấu thứ tự byte bị hỏng
msh-coordinate-not-finite = có tọa độ không phải là số hữu hạn
msh-3d-elements = lưới có phần tử 3D
    .help = hãy vẽ mặt cắt trong mặt phẳng x-y và chia lưới bằng gmsh -2
msh-element-type = loại phần tử { $number } không được hỗ trợ
    .help = hãy dùng tam giác đầy đủ bậc 1 đến 4, hoặc tứ giác bậc 1 hoặc 2

## Lưới không dùng được

msh-node-twice = nút { $node } được liệt kê hai lần
    .help = hãy chia lưới lại trong Gmsh
msh-node-missing = một phần tử dùng nút { $node }, nhưng nút này không có trong { $section }
    .help = hãy chia lưới lại trong Gmsh
msh-without-cells = lưới không có tam giác hay tứ giác nào; Gmsh chỉ lưu những gì thuộc một nhóm Physical
    .help = { $help }
msh-add-surface = trong tệp .geo, hãy đưa mỗi loại đất vào một nhóm, ví dụ Physical Surface("clay") = {"{"}1{"}"}; rồi chia lưới bằng gmsh -2
msh-saved-all = lưới có tên các Physical Surface nhưng không phần tử nào thuộc về chúng, như khi lưu MSH 2.2 với Mesh.SaveAll = 1
    .help = hãy đặt Mesh.SaveAll = 0 và bỏ -save_all, hoặc lưu với -format msh41
msh-not-flat = lưới không nằm phẳng trong mặt phẳng x-y: có một nút tại ({ $x }, { $y }, { $z })
    .help = hãy vẽ mặt cắt tại z = 0, với trục y hướng lên
msh-element = phần tử { $tag } gần ({ $x }, { $y })
msh-element-without-surface = { $element } không thuộc Physical Surface nào nên không có vật liệu
    .help = { $help }
msh-element-tangled = { $element } bị xoắn hoặc không có diện tích
    .help = hãy chia lưới lại, mịn hơn tại đó; nếu có cạnh cong, hãy đặt Mesh.HighOrderOptimize = 2
msh-elements-overlap = lưới bị rối: { $element } chồng lên phần tử bên cạnh
    .help = hãy kiểm tra để không có mặt nào bị vẽ hai lần và không có nút nào bị dịch chuyển, rồi chia lưới lại
msh-bodies-not-joined = hai khối tiếp xúc hoặc chồng lên nhau gần ({ $x }, { $y }) mà không chung nút
    .help = trong tệp .geo, hãy cho hai mặt dùng chung các đường, hoặc thêm `Coherence;` hay `BooleanFragments`
