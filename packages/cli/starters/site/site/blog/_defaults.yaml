# Fields of every post. For the year in the address, add "permalink: /:year/:slug/".
wrapper: ../_parts/post.xdo
draft: false
tags: []
