warning-line = cảnh báo: { $warning }
