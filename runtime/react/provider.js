// `<package-provider of={ QueryClientProvider } client={ client }>` shows a package's provider, with no need of compat.
import { componentsByTag, element } from '../hooks/elements.js'

/** @import { Component } from '../hooks/elements.js' */

/** @param {{ of: Component }} props */
export const PackageProvider = ({ of: provider, ...props }) => element(provider, props)

componentsByTag['package-provider'] = PackageProvider
