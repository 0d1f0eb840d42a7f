criterion-no-stage = không có giai đoạn nào tính hệ số an toàn. Hãy thêm safety = true vào các giai đoạn đắp
criterion-no-strength = nền đất là đàn hồi tuyến tính nên không thể bị phá hoại. Hãy dùng mô hình đất có c và phi
criterion-no-circles = cung trượt chỉ dùng cho biến dạng phẳng. Với đối xứng trục, hãy dùng `criteria.safety_factor` thay cho `road`
criterion-no-circle-found = không có cung trượt nào nằm trong phần đất có thể bị phá hoại. Hãy giảm `safety.min_depth`, hoặc khai báo c và phi cho đất đàn hồi
criterion-no-factor = phương pháp giảm cường độ không tìm được hệ số ở một giai đoạn. Hãy thử `mesh.refinement` khác
criterion-unbreakable = đất đắp, mặt đường hoặc cọc đàn hồi tuyến tính không thể bị phá hoại nên giữ nền lại. Hãy khai báo c và phi cho chúng
criterion-prescribed = độ lún cưỡng bức không có hệ số an toàn. Hãy khai báo tải trọng bằng `pressure`
criterion-no-end = nền không đạt cân bằng khi thoát nước hết nên không có độ lún cuối cùng
criterion-no-settlement = điểm quan trắc không lún. Hãy chọn điểm khác trong `criteria.monitor`
criterion-no-time = không có giai đoạn nào kéo dài theo thời gian nên không có tốc độ. Hãy thêm `duration` cho các giai đoạn
