# Fields of every page, unless it sets its own.
wrapper: _parts/layout.xdo
description: ''
