warning-line = warning: { $warning }
