// The app's only global. Each script adds its exports here, and finds those of the scripts before it.
window.App = { runtime: {}, vendor: {}, commonjs: {} }
