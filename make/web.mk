BUILD += web-files
LINT += lint-web
BENCH += bench-web

.PHONY: web react lint-theme

react: packages
	@$(BIN)/tsc --build packages/react

web-files: react
	@cd packages/web && node node_modules/vite/bin/vite.js build

web: web-files devnet-recording ## Try the web wallet, with a devnet and a relayer behind it
	@node packages/cli/bin/sotto.js web --devnet $(if $(PORT),--port $(PORT))

lint-web: react lint-theme
	$(BIN)/tsc --project packages/web
	$(BIN)/tsc --project examples/react

lint-theme: $(INSTALLED) ## Check a wallet theme's contrast by APCA: make lint-theme THEME=FILE
	$(TSX) test/e2e/web/checkTheme.ts $(or $(THEME),packages/web/public/theme.css)

bench-web: packages ## Time the browser's prover against snarkjs in Chromium
	@$(TSX) bench/web.ts
