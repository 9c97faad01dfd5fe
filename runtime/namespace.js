// The app's only global. Each script adds its exports here, and finds those of the scripts before it.
// `runtime` holds the helpers of this folder, `vendor` the packages as `import` sees them, and `commonjs` as `require` does.
window.App = { runtime: {}, vendor: {}, commonjs: {} }
