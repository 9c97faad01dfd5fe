/* global App, riot */
riot.compile().then(() => riot.mount('main', { store: App.vendor.redux.createStore(App.reducer.reducer) }))
