<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<id>{{ id }}</id>
<title>Circulars – {{ book.title }}</title>
{% if known_on or has_drafts or book.notice %}
<subtitle>
{% if known_on %}
Circulars issued after {{ known_on|long_date }} are left out.
{% endif %}
{% if has_drafts %}
This copy includes draft circulars.
{% endif %}
{{ book.notice or "" }}</subtitle>
{% endif %}
<updated>{{ updated }}T00:00:00Z</updated>
<author><name>{{ project.title }}</name></author>
<link rel="self" type="application/atom+xml" href="feed.xml"/>
<link rel="alternate" type="text/html" href="timeline.html"/>
{% for entry in entries %}
{% set circular = entry.circular %}
<entry>
<id>{{ entry.id }}</id>
<title>{{ "Draft circular" if circular.draft else "Circular" }} {{ circular.number }}: {{ circular.title }}</title>
<published>{{ circular.issued }}T00:00:00Z</published>
<updated>{{ entry.updated }}T00:00:00Z</updated>
<link rel="alternate" type="text/html" href="{{ site.circular_path(circular) }}"/>
{% if circular.draft %}
<category term="draft"/>
{% endif %}
<summary>{{ " ".join(entry.sentences) }}</summary>
</entry>
{% endfor %}
</feed>
