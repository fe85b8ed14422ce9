vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { pattern = "*.pmat", command = "setfiletype polymat" })
