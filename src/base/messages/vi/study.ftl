study-cancelled = quá trình tính đã bị ngắt, và chưa có tệp nào được ghi
    .help = hãy chạy lại lệnh để tính lại từ đầu
